/** In inches. */
export const PAGE_MARGINS = { top: 0.7, bottom: 0.8, left: 0.7, right: 0.7 }
const PAPERS = { A4: [8.27, 11.69], Letter: [8.5, 11] }
const PIXELS_PER_INCH = 96

/** The room within the margins, in CSS pixels. */
export function printableArea(paper: keyof typeof PAPERS): { width: number; height: number } {
  const [width, height] = PAPERS[paper]
  const { top, bottom, left, right } = PAGE_MARGINS
  return {
    width: PIXELS_PER_INCH * (width - left - right),
    height: PIXELS_PER_INCH * (height - top - bottom),
  }
}
