// The two jobs that measuring plans: the one that would be written, and one that finds the parts.
import { formatNamed } from '../write/formats.js';
import { type Options, type Settings, settingsOf } from './settings.js';
import { ignoredBy, without } from './uses.js';

/** A machine runs G-code. Without one the job is the plain toolpath, in mm like the figures. */
export function settingsForJob(options: Options = {}): Settings {
  const given = settingsOf(options);
  if (options.format !== undefined) return given;
  const { machine, units = 'mm' } = given;
  const isProgram = machine !== undefined && formatNamed('gcode').units?.includes(units);
  return { ...given, format: isProgram ? 'gcode' : 'json', units };
}

/** Those of a job that writes regions, with nothing that says how they are worked. */
export function settingsForParts(given: Settings): Settings {
  return {
    ...without(ignoredBy('parts', given), given),
    for: [],
    forCuts: undefined,
    format: 'regions',
    yAxis: given.yAxis ?? 'down',
  };
}
