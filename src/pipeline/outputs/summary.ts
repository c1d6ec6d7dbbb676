import { sum } from '../../base/numbers.js';
import { heightOf, isEmpty, widthOf } from '../../geometry/box.js';
import { isClosed } from '../../geometry/contour.js';
import { travelLength } from '../../make/order/travel.js';
import { type OperationKind, OPERATIONS } from '../../model/drawing.js';
import type { Unit } from '../../model/units.js';
import type { Warning, Warnings } from '../../model/warnings.js';
import type { Job } from '../job.js';
import { secondsOf, warningsOf } from './metadata.js';
import type { Figures } from './sample.js';

/** A job in a few numbers, whatever its format. Lengths are in mm. */
export interface Summary {
  readonly width: number;
  readonly height: number;
  readonly contours: number;
  readonly closed: number;
  /** Absent for a format that holds curves. */
  readonly points?: number;
  /** What the output's own numbers are in, and its size. */
  readonly units: Unit;
  readonly mmPerUnit: number;
  readonly drawn: number;
  readonly travel: number;
  /** In drawing order, where the order was changed. */
  readonly travelBefore?: number;
  /** At full feed throughout, or a trajectory's own. */
  readonly seconds: number;
  /** With `heal`. */
  readonly repairs?: number;
  /** The certified largest distance of the output from the curves. */
  readonly deviation: number;
  /** Where they are in use, in the order that they run. */
  readonly operations?: readonly {
    name: OperationKind;
    contours: number;
    drawn: number;
    seconds: number;
  }[];
  /** With `auto`: the flags that it added. */
  readonly auto?: readonly string[];
  /** With `auto`: other readings that are about as likely. */
  readonly doubts?: readonly string[];
  readonly warnings: readonly Warning[];
}

export function summaryOf(job: Job, figures: Figures, warnings: Warnings): Summary {
  const { bounds, frame } = job;
  const { contours } = figures.measures;
  const operations = OPERATIONS.flatMap((name) => {
    const own = contours.filter(({ source }) => source.operation === name);
    const drawn = sum(own, ({ length }) => length) * frame.mmPerUnit;
    if (own.length === 0) return [];
    const seconds = figures.times?.get(name) ?? secondsOf(job, own);
    return { name, contours: own.length, drawn, seconds };
  });
  return {
    width: isEmpty(bounds) ? 0 : widthOf(bounds) * frame.toMm[0],
    height: isEmpty(bounds) ? 0 : heightOf(bounds) * Math.abs(frame.toMm[3]),
    contours: contours.length,
    closed: sum(contours, ({ contour }) => Number(isClosed(contour))),
    points: figures.points,
    units: frame.unit,
    mmPerUnit: frame.mmPerUnit,
    drawn: sum(contours, ({ length }) => length) * frame.mmPerUnit,
    travel: travelLength(contours) * frame.mmPerUnit,
    travelBefore: job.travelBefore && job.travelBefore * frame.mmPerUnit,
    seconds: figures.times ? sum([...figures.times.values()], Number) : secondsOf(job, contours),
    repairs: job.repairs?.count,
    deviation: figures.deviation * frame.mmPerUnit,
    ...(operations.length > 0 && { operations }),
    ...job.setup.output.guesses,
    warnings: warningsOf(job, warnings),
  };
}
