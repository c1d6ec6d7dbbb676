// The report of `check`. schemas/report.schema.json describes each field.
import { round, sum } from '../../base/numbers.js';
import { heightOf, widthOf } from '../../geometry/box.js';
import { isClosed } from '../../geometry/contour.js';
import { compose, invert, type Matrix, stretch } from '../../geometry/matrix.js';
import { contoursBounds } from '../../model/drawn.js';
import { type Finding, type FindingRecord, recordOf } from '../../model/finding.js';
import type { Frame } from '../../model/frame.js';
import { healingOf } from '../../model/healing.js';
import type { MadeParts } from '../../model/part.js';
import type { Unit } from '../../model/units.js';
import { toleranceIn, toleranceUp } from '../../model/vertex-tolerance.js';
import type { Warning, Warnings } from '../../model/warnings.js';
import { type FindingCode, isFinding, SEVERITIES } from './codes.js';
import type { Examination } from './examine.js';
import { type Counts, countsOf } from './mending.js';
import type { WireFacts } from './wires.js';

export interface ReportedFinding extends FindingRecord {
  code: FindingCode;
  severity: 'error' | 'warning';
}

/** A contour as the kernel's wire. Lengths are in the summary's `units`. */
export interface ReportedWire {
  path_id: number;
  edges: number;
  closed: boolean;
  /** Between its two ends. */
  gap: number;
  /** The largest of its vertices: what it takes to join the ends as they were drawn. */
  tolerance: number;
  shortest_edge: number;
  /** The kernel accepts it, and if it is closed, it neither crosses nor runs along itself. */
  valid: boolean;
}

export interface Report {
  format_version: 1;
  /** No errors; with `strict`, no findings. */
  ok: boolean;
  findings: ReportedFinding[];
  summary: {
    /** Of each finding's `x`, `y` and `size`. */
    units: Unit;
    errors: number;
    warnings: number;
    counts: Counts;
    contours: number;
    closed: number;
    /** Absent where the lines cross too often to tell. */
    parts?: number;
    holes?: number;
    width_mm: number;
    height_mm: number;
    /** With `auto`: the flags that it added. */
    auto?: readonly string[];
    /** With `auto`: the parts that a job would make. Absent for line art. */
    makes?: MadeParts;
    gap_mm: number;
    /** How many findings of each code healing would take away. */
    healable: Counts;
    /** A gap that would also reach loose ends which are a little further apart, or close an outline. */
    wider_gap_mm?: number;
    /** With `heal`: how many repairs of each code were made. */
    repaired?: Record<string, number>;
    /** With `heal`: the furthest that any point went from where it was drawn. */
    moved_mm?: number;
  };
  /** One for each contour. With `heal`, as healed. */
  wires: ReportedWire[];
  /** With `heal`. */
  repairs?: FindingRecord[];
  /** What the reader had to say that is no finding. */
  notes: Warning[];
}

export interface ReportOptions {
  /** Of the placed page. */
  readonly frame: Frame;
  readonly strict?: boolean;
  readonly auto?: readonly string[];
}

export function reportOf(
  {
    faults,
    wires,
    healable,
    widerGap,
    layout: { repairs },
    placed: { contours, matrix },
    tolerances,
    regions,
  }: Examination,
  { frame, strict, auto }: ReportOptions,
  warnings: Warnings,
): Report {
  const toOutput = invert(frame.toMm);
  const findings = faults.map((fault): ReportedFinding => {
    const code = fault.code as FindingCode;
    return Object.assign({ code, severity: SEVERITIES[code] }, recordOf(fault, toOutput), { code });
  });
  const errors = sum(findings, ({ severity }) => Number(severity === 'error'));

  const bounds = contoursBounds(contours);
  return {
    format_version: 1,
    ok: (strict ? findings.length : errors) === 0,
    findings,
    summary: {
      units: frame.unit,
      errors,
      warnings: findings.length - errors,
      counts: countsOf(faults),
      contours: contours.length,
      closed: sum(contours, ({ contour }) => Number(isClosed(contour))),
      ...(regions && { parts: regions.length, holes: sum(regions, ({ holes }) => holes.length) }),
      width_mm: round(Math.max(0, widthOf(bounds)), 6),
      height_mm: round(Math.max(0, heightOf(bounds)), 6),
      ...(auto && { auto }),
      gap_mm: round(tolerances.gap, 6),
      healable,
      ...(widerGap && { wider_gap_mm: widerGap }),
      ...(repairs && repairFigures(repairs, stretch(matrix))),
    },
    wires: wires.map((wire) => wireRecordOf(wire, toOutput)),
    ...(repairs && {
      repairs: repairs.map((repair) => recordOf(repair, compose(toOutput, matrix))),
    }),
    notes: warnings.records().filter(({ code }) => !isFinding(code)),
  };
}

function repairFigures(repairs: readonly Finding[], scale: number): Partial<Report['summary']> {
  const { counts, moved } = healingOf([[repairs, scale]]);
  return { repaired: counts, moved_mm: round(moved, 6) };
}

function wireRecordOf(wire: WireFacts, toOutput: Matrix): ReportedWire {
  const scale = stretch(toOutput);
  return {
    path_id: wire.pathId,
    edges: wire.edges,
    closed: wire.closed,
    gap: round(wire.gap * scale, 6),
    tolerance: toleranceUp(toleranceIn(wire.tolerance, toOutput), 6),
    shortest_edge: round(wire.shortestEdge * scale, 9),
    valid: wire.valid,
  };
}
