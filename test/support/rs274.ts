import { gap, lengthOf } from './equations.js';
import { arcPoints } from './gcode.js';
import { runOn } from './programs.js';

/** How far a chord may be from its arc, in the program's units. */
const SAG = 0.001;

function chordEnds(from, to, centre, counterClockwise) {
  const length = lengthOf([from, ...arcPoints(from, to, centre, counterClockwise, 16)]);
  const steps = Math.ceil(length / Math.sqrt(8 * SAG * gap(from, centre)));
  return arcPoints(from, to, centre, counterClockwise, steps).slice(0, -1);
}

/** The moves of each tool in turn, by its number. */
export function interpretedByTool(text) {
  const [, ...stretches] = callsIn(text).split(/SELECT_TOOL\((?=\d)/);
  let at = START;
  return stretches.map((calls) => {
    const moves = movesIn(calls, at);
    at = moves.at(-1)[1];
    return { number: parseInt(calls), moves };
  });
}

/** Each move that LinuxCNC's interpreter makes, as its two ends in space and whether it is a rapid. */
export const interpreted = (text) => movesIn(callsIn(text), START);

const START = [0, 0, 50];
const callsIn = (text) => runOn('job.ngc', text, 'rs274', '-g');

function movesIn(calls, start) {
  let at = start;
  return [...calls.matchAll(/(STRAIGHT_\w+|ARC_FEED)\((.*)\)/g)].flatMap(([, call, list]) => {
    const n = list.split(',').map(Number);
    const from = at;
    const isArc = call === 'ARC_FEED';
    const to = [n[0], n[1], isArc ? n[5] : n[2]];
    const flat = isArc ? chordEnds(from, to, n.slice(2, 4), n[4] > 0) : [];
    const points = [
      from,
      ...flat.map((point, i) => [
        ...point,
        from[2] + ((to[2] - from[2]) * (i + 1)) / (flat.length + 1),
      ]),
      to,
    ];
    at = to;
    return points.slice(1).map((point, i) => [points[i], point, call === 'STRAIGHT_TRAVERSE']);
  });
}
