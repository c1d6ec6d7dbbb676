// The fonts that were given, and which of them suits a text.
import type { Face } from './face.js';

export type FontFile = 'hershey' | Uint8Array;

/** What a text asks for. */
export interface WantedFont {
  /** Each as `familyKey` gives it, the best first. */
  readonly families: readonly string[];
  readonly weight: number;
  readonly italic: boolean;
}

export async function loadFaces(fonts: readonly FontFile[]): Promise<Face[]> {
  const load = async (font: FontFile): Promise<Face[]> =>
    font === 'hershey'
      ? [(await import('./hershey.js')).hershey]
      : (await import('./outline-font.js')).facesIn(font);
  return (await Promise.all(fonts.map(load))).flat();
}

export const familyKey = (name: string): string => name.toLowerCase().replace(/["'\s]/g, '');

/** Best first: by family, then slant, then weight, then the order in which they were given. */
export function ranked(faces: readonly Face[], { families, weight, italic }: WantedFont): Face[] {
  const cost = (face: Face): number => {
    const place = families.indexOf(familyKey(face.family));
    const family =
      place >= 0
        ? place
        : families.length + faces.findIndex((other) => other.family === face.family);
    return 1e4 * family + (face.italic === italic ? 0 : 2e3) + Math.abs(face.weight - weight);
  };
  return [...faces].sort((a, b) => cost(a) - cost(b));
}
