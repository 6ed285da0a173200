// Runs an auction as a stranger would: from the printed words and tables of its clause, and nothing else.
import Fraction from 'fraction.js'

const AMOUNT = /[\d,]+(?:\.\d+)?%?(?: ÷ [\d,]+ \(about [^)]*\))?/g

function amountOf(text) {
  const [top, bottom = '1'] = text.replace(/ \(about.*|,/g, '').split(' ÷ ')
  return new Fraction(top.replace('%', '')).div(bottom).div(top.includes('%') ? 100 : 1)
}

function fits(range, bid) {
  const [a, b] = (range.match(AMOUNT) ?? []).map(amountOf)
  const readings = {
    'any amount': () => true,
    'under #': () => bid.lt(a),
    'over #': () => bid.gt(a),
    '# or more': () => bid.gte(a),
    '# or less': () => bid.lte(a),
    '# to under #': () => bid.gte(a) && bid.lt(b),
    'over # and up to #': () => bid.gt(a) && bid.lte(b),
  }
  return readings[range.replace(AMOUNT, '#')]()
}

/** For each place, the size won and the charge, or null. `bids` are by place. */
export function readClause({ paragraphs, tables }, bids) {
  const text = (heading) => paragraphs.find((each) => each.heading === heading)?.text
  const table = (number) => tables.find(({ title }) => title.startsWith(`Table ${number}.`))
  const places = [...bids.keys()]
  const placeOf = (name) => table(1).rows.findIndex((row) => row[1] === name || `Place ${row[0]}` === name)
  const ownTable = (heading, place) => table(Number(/Table (\d+)/.exec(text(heading))[1]) + place)
  const lots = text('Bids').includes('lots in Table 2')
    ? table(2).rows.map(([size, count, step]) => ({
        size: amountOf(size),
        count: Number(count),
        step: amountOf(step),
      }))
    : [{ size: new Fraction(1), count: Number(/^\d+/.exec(text('Bids')) ?? 1), step: new Fraction(1) }]
  const sizes = lots.flatMap(({ size, count }) => Array(count).fill(size))
  const sizeIn = (ranking, place) => sizes[ranking.indexOf(place)]
  const award = (size, thresholdFor) =>
    size
      ? {
          size,
          charge: lots
            .filter((lot) => lot.size.lte(size))
            .reduce((sum, lot) => sum.add(lot.step.mul(thresholdFor(lot.size))), new Fraction(0)),
        }
      : null
  const byTie = (a, b) => (text('Ties').includes('lower number ranks first') ? a - b : b - a)

  function byThresholds() {
    const reaches = text('Who wins').includes('at least their') ? 'gte' : 'lte'
    return places.map((place) => {
      const { head, rows } = ownTable('Thresholds', place)
      const rivals = head.flatMap((each) => /^If (.*) bids$/.exec(each)?.[1] ?? []).map(placeOf)
      const fitting = rows.filter((row) => rivals.every((rival, at) => fits(row[at], bids[rival])))
      if (fitting.length !== 1) throw new Error(`${fitting.length} rows fit`)
      const cell = (size) =>
        fitting[0].at(
          head.findIndex((each) => each.startsWith('For size') && amountOf(each.slice(9)).equals(size)),
        )
      const size = sizes.find(
        (each) => cell(each) !== 'cannot win' && bids[place][reaches](amountOf(cell(each))),
      )
      return award(size, (each) => amountOf(cell(each)))
    })
  }

  function byScores() {
    const tests = text('Score A or score B') && ownTable('Score A or score B', 0).rows
    const letter =
      tests &&
      (tests.find(([, name, range]) => fits(range, bids[placeOf(name)]))?.[3] ??
        /none is met, score (.)/.exec(text('Score A or score B'))[1])
    const reaches = text('Scores').includes('highest amount there that is not over it') ? 'gte' : 'lte'
    const own = places.map((place) => {
      const { head, rows } = ownTable('Scores', place)
      return rows.map((row, at) => ({
        amount: at > 0 && amountOf(row[0]),
        score: row[head.indexOf(letter ?? 'Score')],
      }))
    })
    const held = own.map(
      (rows, place) => rows.findLast(({ amount }) => !amount || bids[place][reaches](amount)).score,
    )
    const rank = (scores) =>
      places
        .filter((place) => scores[place] !== 'out')
        .sort((a, b) => parseInt(scores[b]) - parseInt(scores[a]) || byTie(a, b))
    return places.map((place) =>
      held[place].endsWith('*') && text('Who may win').includes('does not pass to the next')
        ? null
        : award(
            sizeIn(rank(held), place),
            (size) =>
              own[place].slice(1).find(({ score }) => sizeIn(rank(held.with(place, score)), place)?.gte(size))
                .amount,
          ),
    )
  }

  function byTerms() {
    const { head, rows } = table(1)
    const forAll = /the (?:reserve|ceiling) of (.*) is out/.exec(text('Who may win'))?.[1]
    const reserves = rows.map((row) => amountOf(forAll ?? row[2]))
    const factors = rows.map((row) => (head.includes('Credit') ? amountOf(row[3]).add(1) : new Fraction(1)))
    const isOut = (place) =>
      bids[place][text('Who may win').startsWith('A bid under') ? 'lt' : 'gt'](reserves[place])
    const counted = bids.map((bid, place) =>
      bid[text('Ranking').includes('the bid × (1') ? 'mul' : 'div'](factors[place]),
    )
    const order = text('Ranking').includes('from the highest') ? -1 : 1
    const ranking = places
      .filter((place) => !isOut(place))
      .sort((a, b) => order * counted[a].compare(counted[b]) || byTie(a, b))
    return places.map((place) =>
      award(sizeIn(ranking, place), (size) => {
        const rival = ranking.find((other) => !sizeIn(ranking, other)?.gte(size))
        if (rival === undefined) return reserves[place]
        const other = counted[rival][text('The price').includes('÷ (1') ? 'div' : 'mul'](factors[place])
        return other[text('The price').includes('the higher of') ? 'gt' : 'lt'](reserves[place])
          ? other
          : reserves[place]
      }),
    )
  }

  return text('Thresholds') ? byThresholds() : text('Scores') ? byScores() : byTerms()
}
