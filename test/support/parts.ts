// Parts whose areas have a closed form, smallest region first.
import { page, paths } from './drawings.js';

const { PI, asin, sqrt } = Math;
const box = (from, to) => `M ${from} ${from} H ${to} V ${to} H ${from} Z`;
const unfilled = (body) => page(`<g fill="none" stroke="black">${body}</g>`);
const TWO_DISCS = '<circle id="a" cx="40" cy="50" r="10"/><circle id="b" cx="50" cy="50" r="10"/>';
const LENS = (200 * PI) / 3 - 50 * sqrt(3);
// Inset by 2, each end is a square of 16, and bulges toward the neck between two arcs round the
// neck's corners.
const BULGE = 2 * (2 - (sqrt(3) / 2 + 2 * asin(0.5)));

export const PARTS = {
  'a plate with holes': {
    svg: unfilled(
      '<rect x="5" y="5" width="60" height="40"/><circle cx="20" cy="20" r="5"/><ellipse cx="45" cy="25" rx="8" ry="3"/>',
    ),
    areas: [2400 - 49 * PI],
  },
  'islands in islands': {
    svg: paths(box(30, 70), box(10, 90), box(45, 55), box(20, 80), box(40, 60)),
    areas: [100, 1200, 2800],
  },
  nonzero: { svg: page(`<path d="${box(10, 40)} ${box(20, 30)}"/>`), areas: [900] },
  evenodd: {
    svg: page(`<path fill-rule="evenodd" d="${box(10, 40)} ${box(15, 35)} ${box(20, 30)}"/>`),
    areas: [100, 500],
  },
  'a bow tie': { svg: page('<path d="M 10 10 L 30 30 V 10 L 10 30 Z"/>'), areas: [100, 100] },
  'a hole that touches its outline': {
    svg: unfilled('<rect x="10" y="10" width="40" height="40"/><circle cx="20" cy="25" r="10"/>'),
    areas: [1600 - 100 * PI],
  },
  'a dumbbell, inset': {
    svg: paths('M 10 10 H 30 V 19 H 50 V 10 H 70 V 30 H 50 V 21 H 30 V 30 H 10 Z'),
    options: { offset: -2 },
    areas: [256 + BULGE, 256 + BULGE],
  },
  'a filleted square': {
    svg: paths(box(10, 30)),
    options: { fillet: 3 },
    areas: [400 - 36 + 9 * PI],
  },
  'a square filleted to a disc': {
    svg: paths(box(10, 30)),
    options: { fillet: 10 },
    areas: [100 * PI],
  },
  'a chamfered square': { svg: paths(box(10, 30)), options: { chamfer: 3 }, areas: [382] },
  'a parabola': { svg: paths('M 10 10 Q 25 50 40 10 Z'), areas: [400] },
  'a union': { svg: page(TWO_DISCS), options: { union: true }, areas: [200 * PI - LENS] },
  'a union along an edge': {
    svg: paths(box(10, 30), 'M 30 15 H 50 V 25 H 30 Z'),
    options: { union: true },
    areas: [600],
  },
  'a difference': {
    svg: unfilled(TWO_DISCS),
    options: { subtract: 'b' },
    areas: [100 * PI - LENS],
  },
  'an intersection': { svg: page(TWO_DISCS), options: { intersect: 'b' }, areas: [LENS] },
  'squares that grow together': {
    svg: paths(box(10, 30), 'M 31 10 H 51 V 30 H 31 Z'),
    options: { offset: 1, join: 'miter' },
    areas: [43 * 22],
  },
};
