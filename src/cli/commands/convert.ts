import { basename } from 'node:path';
import type { Summary } from '../../index.js';
import { settingsOf } from '../../options/settings.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { makeFolder, readInput, writeOut } from '../files.js';
import { withFiles } from '../option-files.js';
import { Bar } from '../progress.js';
import { formatOf, targetsOf } from '../targets.js';
import { labelOf, reportError, reportSummary, say, Status } from '../terminal.js';
import { enginesFor, inLanes } from '../threads/pool.js';

export async function runConvert(request: Request): Promise<number> {
  const { flags } = request;
  const options = await withFiles({ ...request.options, format: formatOf(request) });
  const { format, maxFileSize } = settingsOf(options);
  const targets = targetsOf(request, format);
  if (flags.outDir) makeFolder(flags.outDir);
  // On standard output the JSON is plain to see.
  if (options.machine && !options.format && targets[0].output && !flags.quiet) {
    say(
      'svgwire: warning: this writes JSON. For a job that the machine runs, give --format gcode, or hpgl.',
    );
  }
  const bar = new Bar(targets.length, flags.quiet);
  let status = Status.done;
  await inLanes(
    await enginesFor({ ...request, options: { ...options } }),
    targets,
    async ({ file, output }, engine) => {
      try {
        let summary: Summary | undefined;
        const watchers = {
          onProgress: bar.update,
          onSummary: (found: Summary) => (summary = found),
        };
        const chunks = engine.write(await readInput(file, maxFileSize), {
          title: basename(labelOf(file)),
          ...options,
          ...watchers,
        });
        if (output) await writeWhole(output, chunks);
        else if (!(await writeOut(chunks))) return;
        if (summary && !flags.quiet) reportSummary(file, output, summary);
      } catch (error) {
        status = reportError(error, file, flags.debug);
      }
      bar.done++;
    },
  );
  return status;
}
