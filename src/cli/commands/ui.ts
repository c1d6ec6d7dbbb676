// `svgwire ui`: serves the app, or writes it as static files.

import { badOption, SvgwireError } from '../../base/error.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { attempt, isProject, makeFolder, statOf, writeOut } from '../files.js';
import { say, Status } from '../terminal.js';
import { typedFlags } from '../typed-flags.js';
import { expanded } from '../wildcards.js';
import { openInBrowser } from './open.js';
import { serve } from './server.js';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inPackage = (path: string): string =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Each file of the app, by its address. */
function appFiles(): Map<string, string> {
  const within = (folder: string, prefix: string): [string, string][] =>
    readdirSync(inPackage(folder))
      .filter((name) => !name.startsWith('.'))
      .map((name) => [prefix + name, inPackage(`${folder}/${name}`)]);
  return new Map([
    ...within('dist/ui', ''),
    ...within('kernel', 'kernel/'),
    ['THIRD-PARTY-NOTICES.txt', inPackage('dist/THIRD-PARTY-NOTICES.txt')],
    ['NOTICE.md', inPackage('NOTICE.md')],
  ]);
}

export async function runUi(request: Request): Promise<number> {
  const { outDir, port, noOpen, quiet } = request.flags;
  const file = drawingOf(request);
  if (outDir !== undefined) {
    await writeApp(outDir);
    if (!quiet) {
      say(`svgwire: the app is in ${outDir}. Any web server can serve it, from any folder.`);
    }
    return Status.done;
  }
  const address = await serve(appFiles(), file, port);
  await writeOut([`${address}\n`]);
  if (!quiet) say('svgwire: the app runs until you press Ctrl-C.');
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => process.exit(Status.interrupted));
  }
  if (!noOpen) openInBrowser(address);
  return Status.done;
}

function drawingOf(request: Request): string | undefined {
  const { files, flags, options } = request;
  if (files.some(isProject) || flags.saveProject !== undefined) refuseProject();
  const stray = typedFlags(options).at(0) ?? (flags.output ? '-o' : flags.watch && '--watch');
  if (stray) throw badOption(`ui takes no ${stray}: the page has the settings.`);
  if (flags.outDir === '') throw badOption('the name of the output is empty.');
  if (files.length === 0) return undefined;
  if (flags.outDir !== undefined) {
    throw badOption('ui --out-dir writes the app alone, so it takes no file.');
  }
  const [file, second] = files.flatMap(expanded);
  if (second !== undefined || file === '-') throw badOption('ui opens one file, by its name.');
  if (isProject(file)) refuseProject();
  if (!statOf(file)?.isFile()) {
    throw new SvgwireError('io', `can't read ${file}: there is no such file.`);
  }
  return file;
}

function refuseProject(): never {
  throw badOption(
    "ui can't open or save a project yet. Open its drawing, or see the job with svgwire preview.",
  );
}

async function writeApp(folder: string): Promise<void> {
  for (const [name, source] of appFiles()) {
    const target = join(folder, name);
    makeFolder(dirname(target));
    await writeWhole(target, [attempt(`read ${source}`, () => readFileSync(source))]);
  }
}
