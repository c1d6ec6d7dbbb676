// Collects findings, so that one fault is told once, however many moves and passes it takes.
import { LEAST_TOLERANCE } from '../../base/tolerances.js';
import { ORIGIN } from '../../geometry/point.js';
import { PROGRAM_CODES, type ProgramFinding } from './codes.js';

/** In mm. Findings of one kind on one contour that are nearer than about this are one. */
const CELL = 4;

export class Findings {
  private readonly worst: ProgramFinding[] = [];
  /** For each kind and place, and for each kind and move, its finding's place in that list. */
  private readonly known = new Map<string, number>();

  /** `order` counts the moves, and `subject` tells the contours apart. */
  add(finding: ProgramFinding, order = -2, subject: unknown = ''): void {
    const { code, cause, at = ORIGIN, size = 0 } = finding;
    const kind = `${code} ${cause} ${subject}`;
    const cell = `${kind} ${Math.round(at.x / CELL)} ${Math.round(at.y / CELL)}`;
    const { known, worst } = this;
    const before =
      order < 0 ? undefined : (known.get(`${kind} ${order}`) ?? known.get(`${kind} ${order - 1}`));
    const index = before ?? known.get(cell) ?? worst.length;
    known.set(cell, index).set(`${kind} ${order}`, index);
    if (index === worst.length || size > (worst[index].size ?? 0) + LEAST_TOLERANCE) {
      worst[index] = finding;
    }
  }

  get all(): ProgramFinding[] {
    const rank = ({ code }: ProgramFinding): number => PROGRAM_CODES.indexOf(code);
    return this.worst.toSorted(
      (a, b) => rank(a) - rank(b) || (a.source?.line ?? 0) - (b.source?.line ?? 0),
    );
  }
}
