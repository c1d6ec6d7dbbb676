// A folder that is named for a report stands for the drawings in it.
import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SvgwireError } from '../../base/error.js';
import type { Request } from '../arguments.js';
import { statOf } from '../files.js';
import { DRAWINGS } from '../usage-errors.js';

const isFolder = (path: string): boolean => path !== '-' && statOf(path)?.isDirectory() === true;

export function withFoldersOpened(request: Request): Request {
  if (!request.files.some(isFolder)) return request;
  const found = request.files.map((file) => (isFolder(file) ? drawingsIn(file) : [file]));
  if (found.every(({ length }) => length === 0)) {
    throw new SvgwireError('io', `there is no SVG or DXF in ${request.files.join(', ')}.`);
  }
  // Among others, a folder without drawings gets a row as unread, and doesn't stop them.
  const files = found.flatMap((own, i) => (own.length > 0 ? own : request.files[i]));
  return { ...request, files: [...new Set(files)], hasFolder: true };
}

/** Hidden names are left out, as by a shell. Links to folders are not followed: they may loop. */
function drawingsIn(folder: string): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    // Reading it as a file fails too, which gives it a row with the cause.
    return [folder];
  }
  return entries
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return drawingsIn(path);
      return DRAWINGS.test(entry.name) ? [path] : [];
    });
}
