/** Each finding's code and severity, in the order of a report. */
export const SEVERITIES = {
  empty: 'error',
  'off-bed': 'error',
  unclosed: 'error',
  gap: 'error',
  duplicate: 'error',
  overlap: 'error',
  'self-intersection': 'error',
  'too-narrow': 'error',
  'thin-wall': 'error',
  'small-hole': 'error',
  'narrow-slot': 'error',
  'path-syntax': 'error',
  'missing-reference': 'error',
  'shared-edge': 'warning',
  'corner-loop': 'warning',
  unjoined: 'warning',
  open: 'warning',
  branch: 'warning',
  crossing: 'warning',
  'zero-length': 'warning',
  'tiny-edge': 'warning',
  'off-page': 'warning',
  'no-physical-size': 'warning',
  'odd-size': 'warning',
  'not-drawn': 'warning',
} as const;

export type FindingCode = keyof typeof SEVERITIES;
export const FINDING_CODES = Object.keys(SEVERITIES) as FindingCode[];
export const isFinding = (code: string): code is FindingCode => Object.hasOwn(SEVERITIES, code);

/** Each of these was once reported as the other, so ignoring that one still silences it. */
const FORMERLY: Record<string, FindingCode | undefined> = {
  'corner-loop': 'self-intersection',
  'shared-edge': 'overlap',
};

export const isIgnored = (code: string, ignore: readonly string[]): boolean =>
  ignore.includes(code) || ignore.includes(FORMERLY[code] ?? code);
