// A machine's lines of G-code, with their values put in.
import { refuseProfile } from '../../base/error.js';
import { plain } from '../../base/numbers.js';
import { type Cutting, type Machine, MACHINE_CODE, type Tool } from '../../model/machine.js';

export const CODE_FIELDS = ['toolOn', 'toolOff', ...MACHINE_CODE] as const;
export type CodeField = (typeof CODE_FIELDS)[number];

const PLACEHOLDER = /\{([^{}]*)\}/g;

/** Lines in which those letters are lengths and feeds. Words for the spindle or coolant may lead. */
export const MOVE =
  /^\s*((N\d+|M0?\d(?!\d)|S[\d.]+|S\{\w+\}|T\d+)\s*)*([XYZF](?![A-Z_])|G(?!0?4(?!\d))\s*\d)/i;

export const isMove = (line: string): boolean => MOVE.test(line) && /[XYZ]|G(28|30)/i.test(line);

export const templateOf = (
  machine: Machine,
  cutting: Cutting,
  field: CodeField,
): readonly string[] =>
  field === 'toolOn' || field === 'toolOff' ? cutting[field] : machine[field];

/** `{z}` is at the depth of `cutting`. */
export function codeOf(
  machine: Machine,
  cutting: Cutting & { readonly tool?: Tool },
  field: CodeField,
  mmPerUnit: number,
): string[] {
  const { dialect, safeHeight } = machine;
  const { feed, plungeFeed, power, depth } = cutting;
  const lengths = { feed, plungeFeed, safeHeight, z: depth && -depth };
  const values = new Map(
    Object.entries(lengths).map(([name, value]) => [name, value && value / mmPerUnit]),
  ).set('power', power);
  if (field === 'toolChange') {
    const { number = 1, diameter = 0 } = cutting.tool ?? {};
    values.set('tool', number).set('diameter', diameter / mmPerUnit);
  }
  const valueOf = (whole: string, name: string): string => {
    const [, seconds] = /^wait (\d*\.?\d+)$/.exec(name) ?? [];
    if (seconds) return dialect.wait(Number(seconds));
    if (name === 'pause') return dialect.pause;
    if (!values.has(name)) {
      const known = [...values.keys(), 'wait SECONDS', 'pause'].map((key) => `{${key}}`);
      refuseProfile(field, `has ${whole}, which is none of ${known.join(', ')}.`);
    }
    const missing = name === 'z' ? 'depth' : name;
    return plain(
      values.get(name) ?? refuseProfile(missing, `is missing, and ${field} needs it.`),
      4,
    );
  };
  return templateOf(machine, cutting, field).map((line) => line.replace(PLACEHOLDER, valueOf));
}
