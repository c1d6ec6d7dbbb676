// The wires in one line of the text report.
import { brief, count, grouped, largest, sum } from '../../base/numbers.js';
import type { ReportedWire } from '../../inspect/check/report.js';

/** Such as "2 of 5 wires closed and valid, at a tolerance of 0.02 mm; 3 open". */
export function wiresText(wires: readonly ReportedWire[], unit: string): string {
  const sound = wires.filter(({ closed, valid }) => closed && valid);
  const invalid = sum(wires, ({ valid }) => Number(!valid));
  const open = wires.length - sound.length - invalid;
  const tolerance = brief(largest(sound, (wire) => wire.tolerance));
  const needed = sound.length > 0 ? `, at a tolerance of ${tolerance} ${unit}` : '';
  const others = [
    ...(open > 0 ? [`${grouped(String(open))} open`] : []),
    ...(invalid > 0 ? [`${grouped(String(invalid))} not valid`] : []),
  ];
  const share = `${grouped(String(sound.length))} of ${count(wires.length, 'wire')}`;
  return [`${share} closed and valid${needed}`, ...others].join('; ');
}
