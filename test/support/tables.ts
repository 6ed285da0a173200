/** Such as "Ash 10:2 30:1", each value with its weight. */
export const marketText = ({ bidders }) =>
  bidders
    .map(({ name, values, weights }) =>
      [name, ...values.map((value, at) => (weights ? `${value}:${weights[at]}` : value))].join(' '),
    )
    .join('; ')

export const two = (own) => `Bidder 1 ${own}; Bidder 2 ${own}`
