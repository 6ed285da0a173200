/**
 * Runs in the page. Lists every amount that is cut off, broken over two lines, or reached only by scrolling
 * sideways. A grid scrolls by design, so there an amount need only fit its cell.
 */
export function clippedAmounts() {
  const found = []
  const SLACK = 1
  const cutBy = (box, element) => {
    for (let outer = element; outer && outer.getAttribute('role') !== 'grid'; outer = outer.parentElement) {
      const { overflowX, overflowY } = getComputedStyle(outer)
      if (overflowX === 'visible' && !outer.matches('.card')) continue
      const { left, top } = outer.getBoundingClientRect()
      const x = left + outer.clientLeft
      const y = top + outer.clientTop
      if (box.left < x - SLACK || box.right > x + outer.clientWidth + SLACK) return true
      const isFixed = overflowY !== 'auto' && overflowY !== 'scroll'
      if (isFixed && (box.top < y - 2 * SLACK || box.bottom > y + outer.clientHeight + 2 * SLACK)) return true
      // What scrolls into view is inside everything that its scroller is inside.
      if (!isFixed) box = outer.getBoundingClientRect()
    }
    return false
  }
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  let checked = 0
  while (walker.nextNode()) {
    const node = walker.currentNode
    if (node.parentElement.closest('.unseen, option, [role=tooltip]')) continue
    for (const { 0: amount, index } of node.textContent.matchAll(/€?\d(?:[\d,.]*\d)?%?/g)) {
      const range = document.createRange()
      range.setStart(node, index)
      range.setEnd(node, index + amount.length)
      const boxes = [...range.getClientRects()].filter(({ width }) => width > 0)
      if (boxes.length === 0) continue
      checked++
      const isBroken = boxes.some(({ top }) => top !== boxes[0].top)
      if (isBroken || cutBy(range.getBoundingClientRect(), node.parentElement))
        found.push(`${amount} in "${node.parentElement.textContent.trim()}"`)
    }
  }
  for (const input of document.querySelectorAll('input:is([type=text], [type=number])')) {
    if (!/^€?[\d,.]+%?$/.test(input.value)) continue
    checked++
    if (input.scrollWidth > input.clientWidth || cutBy(input.getBoundingClientRect(), input.parentElement))
      found.push(`${input.value} in the field ${input.getAttribute('aria-label')}`)
  }
  return { found, checked }
}

/** Runs in the page. The letters that can be seen of each name that is open to being shortened. */
export function visibleNames() {
  return [...document.querySelectorAll('bdi[title]')].map((name) => {
    const walker = document.createTreeWalker(name, NodeFilter.SHOW_TEXT)
    let seen = ''
    while (walker.nextNode()) {
      const node = walker.currentNode
      const boxes = [name, node.parentElement].map((element) => element.getBoundingClientRect())
      for (let at = 0; at < node.textContent.length; at++) {
        const range = document.createRange()
        range.setStart(node, at)
        range.setEnd(node, at + 1)
        const { right, bottom, top } = range.getBoundingClientRect()
        if (boxes.every((box) => right <= box.right + 2 && bottom <= box.bottom + 2 && top >= box.top - 2))
          seen += node.textContent[at]
      }
    }
    return { name: name.title, seen }
  })
}
