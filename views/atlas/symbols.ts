/**
 * Okabe and Ito's palette, made for readers with any kind of colour blindness. Each colour also
 * has a shape and a dash of its own, which survive a greyscale print. The last is for "other".
 */
export const symbols = [
  { fill: '#0072b2', dash: [], path: 'M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0z' },
  { fill: '#d55e00', dash: [9, 4], path: 'M0-7 6.8 5H-6.8z' },
  { fill: '#009e73', dash: [2, 4], path: 'M-5-5H5V5H-5z' },
  { fill: '#e69f00', dash: [9, 3, 2, 3], path: 'M0-7 6.5 0 0 7-6.5 0z' },
  { fill: '#cc79a7', dash: [5, 4], path: 'M0 7 6.8-5H-6.8z' },
  {
    fill: '#56b4e9',
    dash: [15, 4],
    path: 'M-2.3-6.5h4.6v4.2h4.2v4.6H2.3v4.2h-4.6V2.3h-4.2v-4.6h4.2z',
  },
  {
    fill: '#f0e442',
    // Without an outline, the yellow itself is lost on a pale map or on paper.
    line: '#9c8f00',
    dash: [2, 3, 2, 8],
    path: 'M0-7.5 2.2-2.8 7.3-2.2 3.5 1.4 4.5 6.5 0 4-4.5 6.5-3.5 1.4-7.3-2.2-2.2-2.8z',
  },
  { fill: '#8a8f98', dash: [], path: 'M-4.7 0-2.4-4h4.8L4.7 0 2.4 4h-4.8z' },
]

/** The side of the square that a symbol, with its halo, fits in. */
export const symbolPixels = 22
export const symbolInk = '#1f2430'

/** Draws a symbol around the context's origin. */
export function drawSymbol(context: CanvasRenderingContext2D, colour: number): void {
  const path = new Path2D(symbols[colour].path)
  context.lineJoin = 'round'
  Object.assign(context, { strokeStyle: '#fff', lineWidth: 3.5 }).stroke(path)
  Object.assign(context, { fillStyle: symbols[colour].fill }).fill(path)
  Object.assign(context, { strokeStyle: symbolInk, lineWidth: 1 }).stroke(path)
}
