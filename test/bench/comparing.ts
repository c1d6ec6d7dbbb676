// Two drawings of 100,000 edges compared, against one of them checked.
import { cost, medians, row, saved, svgwire } from './measure.js';

const PLATES = 12_500;
const ACROSS = 112;

/** Four sides, and a hole of four cubics. */
function plate(i, { nudge = 0, loose = false }) {
  const x = 12 * (i % ACROSS);
  const y = 12 * Math.floor(i / ACROSS);
  const k = 1.657;
  const sides = loose
    ? `M${x} ${y + 10}v-10M${x + 10} ${y}v10M${x} ${y}h10M${x} ${y + 10}h10`
    : `M${x} ${y}h10v10h-10z`;
  const hole = `c0 ${k} ${k - 3} 3 -3 3c${-k} 0 -3 ${k - 3} -3 -3c0 ${-k} ${3 - k} -3 3 -3c${k} 0 3 ${3 - k} 3 3z`;
  return `<path d="${sides}M${x + 8 + nudge} ${y + 5}${hole}"/>`;
}

const sheet = (name, optionsOf) =>
  saved(
    name,
    `<svg xmlns="http://www.w3.org/2000/svg" width="1400mm" height="1400mm" viewBox="0 0 1400 1400" fill="none" stroke="red">${Array.from({ length: PLATES }, (_, i) => plate(i, optionsOf(i))).join('\n')}</svg>`,
  );

export function comparing() {
  const first = sheet('first.svg', () => ({}));
  const seconds = {
    'the same': first,
    'the same, as loose edges': sheet('loose.svg', () => ({ loose: true })),
    '13 holes moved': sheet('few.svg', (i) => ({ nudge: i % 1000 === 0 ? 0.5 : 0 })),
    'all 12,500 holes moved': sheet('all.svg', () => ({ nudge: 0.5 })),
  };
  const [checked, ...compared] = medians(
    3,
    () => svgwire('check', first),
    ...Object.values(seconds).map((second) => () => svgwire('diff', first, second)),
  );
  row('check of one', cost(checked)[0]);
  Object.keys(seconds).forEach((name, i) => {
    const times = (compared[i].seconds / checked.seconds).toFixed(1);
    row(`diff: ${name}`, cost(compared[i])[0], `${times} times`);
  });
}
