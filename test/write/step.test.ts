// We write STEP's text ourselves, so a stock OpenCascade reads it back, with its repairs turned off.
import { beforeAll, expect, test } from 'vitest';
import { page, paths, rect, textOf } from '../support/drawings.js';
import { PARTS } from '../support/parts.js';
import { readSteps } from '../support/volumes.js';

const { PI } = Math;
const HEIGHT = 3;
/** In mm. */
const WIDEST_GAP = 1e-5;
/** It covers 3/5 of the box of its poles. */
const ARCH = 'M 10 10 C 10 50 40 50 40 10 Z';
const TILTED = '<ellipse rx="20" ry="7" transform="translate(50 50) rotate(25)"/>';

const CURVED = {
  'a cubic arch': { svg: paths(ARCH), areas: [720] },
  'an arch as a hole': { svg: paths(rect(5, 5, 50, 50), ARCH), areas: [2500 - 720] },
  'a wave, which adds what it takes': {
    svg: paths('M 10 30 C 20 10 30 50 40 30 V 60 H 10 Z'),
    areas: [900],
  },
  // It covers 3/10 of the triangle of its poles.
  'a drop of one cubic': { svg: paths('M 50 10 C 90 70 10 70 50 10 Z'), areas: [720] },
  'a tilted ellipse': { svg: page(TILTED), areas: [140 * PI] },
  'half an ellipse': { svg: paths('M 10 50 A 20 7 0 0 1 50 50 Z'), areas: [70 * PI] },
  'a tall elliptic bite': {
    svg: paths('M 10 10 H 20 A 5 20 0 0 0 30 10 H 40 V 40 H 10 Z'),
    areas: [900 - 50 * PI],
  },
  'a skewed disc': {
    svg: page('<circle cx="30" cy="30" r="10" transform="skewX(30)"/>'),
    areas: [100 * PI],
  },
};

/** Fitted arcs may stray by the tolerance all along a border, and none here is over 200 mm. */
const FIT = { options: { fitArcs: true, deflection: 0.001 }, areaSlack: 0.001 * 200 };
const FITTED = Object.entries(CURVED).map(([name, part]) => [
  `${name}, fitted with arcs`,
  { ...part, ...FIT },
]);
const SOUND = Object.entries({ ...PARTS, ...CURVED }).concat(FITTED);

const DAMAGES = {
  'a wall that faces inward': [/(ADVANCED_FACE.*)\.T\./, '$1.F.'],
  'a hole that runs the wrong way': [/(FACE_BOUND.*)\.T\./, '$1.F.'],
  'an edge that runs the wrong way': [/(ORIENTED_EDGE.*)\.T\./, '$1.F.'],
  'a missing face': [/(CLOSED_SHELL\('',\()#\d+,/, '$1'],
  'a wall that is off its edges': [/(CYLINDRICAL_SURFACE.*),5\./, '$1,5.001'],
  'a corner that is off its edges': ['(5.,95.,3.)', '(5.,95.,3.001)'],
};

const stepOf = ({ svg, options }) => textOf(svg, { ...options, format: 'step', extrude: HEIGHT });
const isSound = ({ isValid, isClosed, widestGap }) => isValid && isClosed && widestGap < WIDEST_GAP;
let readings;

beforeAll(async () => {
  const files = {};
  for (const [name, part] of SOUND) files[name] = await stepOf(part);
  for (const [name, [right, wrong]] of Object.entries(DAMAGES)) {
    files[name] = files['a plate with holes'].replace(right, wrong);
  }
  readings = readSteps(files);
});

test.each(SOUND)('%s is read back as valid, closed solids of the right volume', (name, part) => {
  const { areas, areaSlack = 1e-4 } = part;
  const { volumes, widestGap, ...state } = readings[name];
  expect(state).toEqual({ isValid: true, isClosed: true });
  expect(widestGap).toBeLessThan(WIDEST_GAP);
  expect(volumes).toHaveLength(areas.length);
  for (const [i, area] of areas.entries()) {
    expect(Math.abs(volumes[i] - HEIGHT * area)).toBeLessThan(HEIGHT * areaSlack);
  }
});

test.each(Object.keys(DAMAGES))('%s is found, not mended', (name) => {
  expect(isSound(readings[name])).toBe(false);
});

// The code points are Unicode's: U+00F6, U+1F527 and U+20BB7.
test('a name beyond the Basic Multilingual Plane is written in four bytes a character', async () => {
  const step = await stepOf({ svg: page('<rect id="aö🔧𠮷b" width="9" height="9"/>') });
  expect(step).toContain("PRODUCT('a\\X2\\00F6\\X0\\\\X4\\0001F52700020BB7\\X0\\b',");
});
