// What reading a job back and verifying it adds to the job.
import { basename } from 'node:path';
import { cost, folder, medians, row, svgwire } from './measure.js';
import { REAL_FILES } from './real.js';

const JOBS = {
  laser: '--auto --machine laser --kerf 0.2',
  router: '--auto --machine router --kerf 1 --depth 6 --step-down 2 --tabs 4',
};

export function verifying(files) {
  for (const file of files.length > 0 ? files : REAL_FILES) {
    for (const [name, flags] of Object.entries(JOBS)) {
      const run = (...more) =>
        svgwire(file, ...flags.split(' '), ...more, '-o', `${folder}/job.nc`);
      const [without, verified] = medians(3, () => run('--no-verify'), run);
      const added = Math.round(100 * (verified.seconds / without.seconds - 1));
      row(
        `${basename(file).slice(0, 38)}, ${name}`,
        cost(without)[0],
        cost(verified)[0],
        `${added}% more`,
      );
    }
  }
}
