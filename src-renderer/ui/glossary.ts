export const GLOSSARY = {
  welfare: 'What the item is worth to whoever gets it, on average. No sale counts as zero.',
  revenue: 'What the seller is paid, on average.',
  threshold: 'The least bid with which a bidder wins, given the other bids. The winner pays it.',
  epsilon:
    'Take any truthful auction that draws no lots: one of the points shown has its welfare and its revenue or more, or falls short by at most this share.',
  knee: 'The auction farthest above the straight line between the two ends.',
  lambda: 'How much revenue one unit of welfare is worth to you. Picks the most revenue + λ × welfare.',
  lottery: 'One of two auctions is drawn by lot before the bids are opened.',
  surplus: 'What a bidder keeps: their value when they win, less what they pay, on average.',
  monopoly: 'The single price that would earn the most from this bidder alone.',
  virtual: 'What selling at a value adds to revenue, after the discount that it gives to all higher values.',
  weight: 'How likely a value is. Weights are scaled to add up to one, so counts and percentages work.',
} as const
