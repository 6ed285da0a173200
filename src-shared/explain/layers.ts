/** What a chart can draw beside the frontier. */
export const LAYERS = ['hull', 'band', 'simple', 'mixing', 'textbook', 'reserves', 'feasible'] as const
export type Layer = (typeof LAYERS)[number]
