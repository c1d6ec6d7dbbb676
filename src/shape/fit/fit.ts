// `--fit-arcs`. It comes last, so that no fit can part two lines that the map took for one.
import { groupBy } from '../../base/lists.js';
import { map, type Task } from '../../base/task.js';
import { LEAST_TOLERANCE } from '../../base/tolerances.js';
import type { Contour } from '../../geometry/contour.js';
import { type Point, pointKey } from '../../geometry/point.js';
import type { Context } from '../../kernel/context.js';
import { nameOf } from '../../model/drawing.js';
import type { DrawnContour } from '../../model/drawn.js';
import { phrase } from '../../model/message.js';
import { type Region, ringsOf } from '../../model/part.js';
import { mapOf } from '../map/map.js';
import { withRings } from '../regions/region.js';
import { fitContour } from './contour.js';

export interface FitOptions {
  /** In mm. */
  readonly tolerance: number;
  /** Whether the kernel will make faces of the regions, whose rings must then not cross. */
  readonly makesFaces: boolean;
  readonly maxCrossings: number;
}

interface Outlines {
  readonly regions: readonly Region[];
  readonly open: readonly DrawnContour[];
}

export interface Fit<C> {
  readonly contours: readonly C[];
  readonly outlines?: Outlines;
  /** In mm: the part of the tolerance that it has used. */
  readonly spent: number;
}

const STAGE = 'fitting arcs';
/** Of the tolerance. Rings that are nearer than it may cross once fitted, and not at a finer one. */
const TRIES = [1, 1 / 3, 1 / 10, 1 / 30, 1 / 100];

export function* fitAll<C extends DrawnContour>(
  contours: readonly C[],
  parts: Outlines | undefined,
  options: FitOptions,
  context: Context,
): Task<Fit<C>> {
  const fitter = new Fitter(options, context);
  const own = yield* fitter.all(contours);
  if (!parts) return { contours: own, spent: fitter.spent };
  const regions: Region[] = [];
  for (const region of parts.regions) {
    yield { stage: STAGE, fraction: regions.length / parts.regions.length };
    regions.push(options.makesFaces ? yield* fitter.face(region) : fitter.region(region));
  }
  const open = yield* fitter.all(parts.open);
  return { contours: own, outlines: { regions, open }, spent: fitter.spent };
}

class Fitter {
  spent = 0;
  private readonly done = new Map<Contour, Contour>();

  constructor(
    private readonly options: FitOptions,
    private readonly context: Context,
  ) {}

  all<C extends DrawnContour>(contours: readonly C[]): Task<C[]> {
    return map(STAGE, contours, (drawn) => this.contour(drawn), 4);
  }

  region(region: Region, share = 1): Region {
    const pins = contactsOf(region);
    return withRings(region, (ring) => this.contour(ring, pins, share));
  }

  *face(region: Region): Task<Region> {
    const ringsAt = (share: number): DrawnContour[] => ringsOf(this.region(region, share));
    const { maxCrossings } = this.options;
    const rings = yield* uncrossed(ringsOf(region), ringsAt, { ...this.context, maxCrossings });
    return rings ? { outline: rings[0], holes: rings.slice(1) } : region;
  }

  private contour<C extends DrawnContour>(drawn: C, pins?: ReadonlySet<string>, share = 1): C {
    const isUsual = share === 1 && !pins?.size;
    const known = isUsual && this.done.get(drawn.contour);
    if (known) return { ...drawn, contour: known };
    const isPinned = (vertex: Point): boolean => pins?.has(pointKey(vertex)) === true;
    const tolerance = share * this.options.tolerance;
    const { contour, deviation } = fitContour(drawn.contour, tolerance, isPinned);
    if (isUsual) this.done.set(drawn.contour, contour);
    this.spent = Math.max(this.spent, deviation);
    return { ...drawn, contour };
  }
}

type MapContext = Context & Pick<FitOptions, 'maxCrossings'>;

/**
 * The coarsest fit that adds no crossing, where `fitAt` takes a share of the tolerance. It warns
 * where there is none.
 */
export function* uncrossed(
  exact: readonly DrawnContour[],
  fitAt: (share: number) => DrawnContour[],
  context: MapContext,
): Task<DrawnContour[] | undefined> {
  const faces = yield* facesAmong(exact, context);
  for (const share of TRIES) {
    const fitted = fitAt(share);
    if ((yield* facesAmong(fitted, context)) === faces) return fitted;
  }
  const [{ source }] = exact;
  const fault = phrase`${nameOf(source)} comes to a tip or a wall so thin that fitted arcs would cross`;
  context.warnings.add('not-fitted', phrase`${fault}, so it keeps its curves.`, source);
  return undefined;
}

/** Each crossing adds one. */
function* facesAmong(
  contours: readonly DrawnContour[],
  { maxCrossings, kernel }: MapContext,
): Task<number> {
  const options = { stage: STAGE, tolerance: LEAST_TOLERANCE, maxCrossings, kernel };
  return (yield* mapOf(contours, options)).faces.count;
}

/** The vertices that a solid's rings share, as the kernel needs where they touch. */
function contactsOf(region: Region): Set<string> {
  const vertices =
    region.holes.length > 0 ? ringsOf(region).flatMap(({ contour }) => contour.curves) : [];
  const shared = [...groupBy(vertices, ({ from }) => pointKey(from))].filter(
    ([, own]) => own.length > 1,
  );
  return new Set(shared.map(([key]) => key));
}
