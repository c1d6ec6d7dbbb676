import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Request } from '../arguments.js';
import { attempt, writeOut } from '../files.js';
import { Status } from '../terminal.js';
import { refuseDrawingAsReport } from '../usage-errors.js';
import { runConvert } from './convert.js';
import { openInBrowser } from './open.js';

/**
 * A command that writes the page, prints its path, and opens it where there is a browser. Run
 * again, it only writes.
 */
export function previewer(): (request: Request) => Promise<number> {
  let shown: string | undefined;
  return async (request) => {
    refuseDrawingAsReport(request);
    const chosen = shown ?? request.flags.output;
    const folder = chosen
      ? undefined
      : attempt('make a temporary folder', () => mkdtempSync(join(tmpdir(), 'svgwire-')));
    const output = resolve(chosen ?? join(folder ?? '', 'preview.html'));
    let status = Status.failed;
    try {
      status = await runConvert({
        ...request,
        flags: { ...request.flags, output },
        options: { ...request.options, format: 'html' },
      });
    } finally {
      if (folder && status !== Status.done) rmSync(folder, { recursive: true });
    }
    if (status !== Status.done || shown) return status;
    shown = output;
    await writeOut([`${output}\n`]);
    if (!request.flags.noOpen) openInBrowser(output);
    return status;
  };
}
