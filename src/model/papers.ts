/** Upright, in mm. */
export const PAPERS = new Map(
  Object.entries({
    a0: [841, 1189],
    a1: [594, 841],
    a2: [420, 594],
    a3: [297, 420],
    a4: [210, 297],
    a5: [148, 210],
    a6: [105, 148],
    letter: [215.9, 279.4],
    legal: [215.9, 355.6],
    tabloid: [279.4, 431.8],
  }),
);

/** The name of the paper with this size, either way up. */
export function paperOf(width: number, height: number, slack: number): string | undefined {
  const sides = [Math.min(width, height), Math.max(width, height)];
  const fits = (size: readonly number[]): boolean =>
    size.every((side, i) => Math.abs(side - sides[i]) <= slack);
  return [...PAPERS].find(([, size]) => fits(size))?.[0];
}
