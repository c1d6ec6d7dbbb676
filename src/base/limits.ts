// Bounds on what a file may cost. docs/svg-support.md lists them for users.
import { type Place, SvgwireError } from './error.js';
import { count, grouped } from './numbers.js';

export interface Limits {
  /** In MB, also once unzipped. */
  readonly maxFileSize: number;
  /** Elements and curves that `use`, markers and clip paths repeat. */
  readonly maxCopies: number;
  readonly maxPoints: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxFileSize: 200,
  maxCopies: 2_000_000,
  maxPoints: 10_000_000,
};
export const MAX_DEPTH = 512;
export const MAX_ENTITY_TEXT = 10_000_000;
/** Of a program that is read. Each takes 47 bytes. */
export const MAX_MOVES = 20_000_000;
/** Beyond this a double no longer holds six decimals. */
export const MAX_COORDINATE = 1e9;
/** Past this, not even the whole units of a double can be trusted. */
export const ENORMOUS = 1e15;

export function pastLimit(what: string, flag?: string, place?: Place): SvgwireError {
  return new SvgwireError(
    'limit',
    `${what}, which is the limit.${flag ? ` If the job is real, raise it with --${flag}.` : ''}`,
    place,
  );
}

export const tooManyPoints = (limit: number, place?: Place): SvgwireError =>
  pastLimit(`the output would have more than ${count(limit, 'point')}`, 'max-points', place);

export function tooManyCrossings(limit: number, advice?: string): SvgwireError {
  const what = `contours cross more than ${count(limit, 'time')}`;
  return pastLimit(advice ? `${what} (${advice})` : what, 'max-points');
}

/** `cause` is the flag and its value. Refuses a job by its estimate, before the work is done. */
export function expectPoints(points: number, limit: number, cause: string, advice: string): void {
  if (points <= limit) return;
  const size = `about ${count(Number(points.toPrecision(3)), 'point')}`;
  const fault = `${cause} would give ${size}, and the limit is ${grouped(String(limit))}.`;
  throw new SvgwireError('limit', `${fault} ${advice} If the job is real, raise --max-points.`);
}

export const tooDeep = (place: Place): SvgwireError =>
  pastLimit(`elements are nested more than ${MAX_DEPTH} deep`, undefined, place);

export function checkSize(bytes: number, maxMegabytes: number, what: string): void {
  if (bytes > maxMegabytes * 1e6) {
    throw pastLimit(`${what} is larger than ${maxMegabytes} MB`, 'max-file-size');
  }
}
