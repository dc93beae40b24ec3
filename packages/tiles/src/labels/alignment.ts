/** Where an anchor such as `top-left` lies in a box, from 0 to 1 each way. */
export function alignmentOf(anchor: string): {x: number; y: number} {
  return {
    x: anchor.endsWith('left') ? 0 : anchor.endsWith('right') ? 1 : 0.5,
    y: anchor.startsWith('top') ? 0 : anchor.startsWith('bottom') ? 1 : 0.5,
  };
}
