// `svgwire diff A B`.
import { extname } from 'node:path';
import { chunksOf } from '../../base/chunks.js';
import { badOption } from '../../base/error.js';
import { jsonFile } from '../../base/json-text.js';
import { count } from '../../base/numbers.js';
import { firstOfEach } from '../../model/warnings.js';
import { compared, NO_DRAWING, revisionOf } from '../../pipeline/comparing/compare.js';
import { pageOf } from '../../pipeline/comparing/page.js';
import { type Comparison, gistOf } from '../../pipeline/comparing/result.js';
import type { Request } from '../arguments.js';
import { writeWhole } from '../drafts.js';
import { isProject, readInput, writeOut } from '../files.js';
import { resolved } from '../input.js';
import { pathsIn } from '../option-files.js';
import { Bar } from '../progress.js';
import { labelOf, placeIn, printable, reportError, say, Status } from '../terminal.js';
import { asText, reportFileOf } from './reports.js';

/** Git's name for the other side of a file that was added or deleted, and Windows's own. */
const NO_FILE = /^(\/dev\/null|nul)$/i;
const FIRST_CHANGES = 50;
const NOTES_OF_A_KIND = 3;

type Names = readonly [string, string];

export async function runDiff(request: Request): Promise<number> {
  const { files, flags } = request;
  refuseMisuse(request);
  const output = reportFileOf(request, [...files, ...pathsIn(request.options)]);
  const form = formOf(request, output);
  const { title, ...typed } = request.options;
  const { options, settings } = await resolved({
    ...typed,
    format: undefined,
    title: form === 'html' ? undefined : title,
  });
  const given = { ...options, onProgress: new Bar(1, flags.quiet).update };

  const revisions = [];
  for (const file of files) {
    try {
      const bytes = NO_FILE.test(file) ? undefined : await readInput(file, settings.maxFileSize);
      revisions.push(bytes ? await revisionOf(bytes, given) : NO_DRAWING);
    } catch (error) {
      return reportError(error, file, flags.debug);
    }
  }
  const result = await compared(revisions[0], revisions[1], given);
  const { report } = result;
  const names: Names = [labelOf(files[0]), labelOf(files[1])];
  const isPage = form === 'html';
  if (isPage && output) await writeWhole(output, pageOf(result, names, title?.toString()));

  const target = isPage ? undefined : output;
  const isJson = flags.json || form === 'json';
  if (!isJson && !flags.quiet) sayNotes(report, names);
  const pieces = isJson ? chunksOf(jsonFile(report)) : [asText(linesOf(report, names, request))];
  await (target ? writeWhole(target, pieces) : writeOut(pieces));
  return report.same ? Status.done : Status.findings;
}

function refuseMisuse({ files, flags }: Request): void {
  if (files.length !== 2 || files.every((file) => file === '-')) {
    throw badOption('diff takes two drawings: svgwire diff old.svg new.dxf');
  }
  const project = files.find(isProject);
  if (project) throw badOption(`diff compares drawings, and ${project} is a project.`);
  const others = { '--jobs': flags.jobs, '--port': flags.port, '--no-open': flags.noOpen };
  const unused = Object.entries(others).find(([, value]) => value !== undefined);
  if (unused) throw badOption(`diff has no use for ${unused[0]}.`);
}

function formOf({ options }: Request, output?: string): 'text' | 'json' | 'html' {
  const extension = extname(output ?? '').toLowerCase();
  const form = options.format ?? extension.slice(1).replace(/^htm$/, 'html');
  if (form === 'html' && !output) throw badOption('an HTML report needs -o FILE.');
  if (form === 'html' || form === 'json') return form;
  if (options.format === undefined) return 'text';
  throw badOption(`diff writes its report as text, JSON or HTML, and not as ${String(form)}.`);
}

function sayNotes({ notes }: Comparison, names: Names): void {
  const files = { a: names[0], b: names[1], both: 'svgwire' };
  for (const [side, file] of Object.entries(files)) {
    const own = notes.filter(({ drawing = 'both' }) => drawing === side);
    for (const note of firstOfEach(own, NOTES_OF_A_KIND)) {
      say(`${placeIn(file, note)}: warning: ${note.message}`);
    }
  }
}

function linesOf(report: Comparison, names: Names, { flags }: Request): string[] {
  if (flags.quiet && report.same) return [];
  const shown = flags.all ? report.changes : report.changes.slice(0, FIRST_CHANGES);
  const more = report.changes.length - shown.length;
  return [
    `${names.join(' → ')}: ${gistOf(report)}`,
    ...shown.map(({ message }) => `  ${message}`),
    ...(more > 0 ? [`  and ${count(more, 'more change')}. --all lists them.`] : []),
  ].map(printable);
}
