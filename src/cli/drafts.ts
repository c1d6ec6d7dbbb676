// Writes files whole or not at all: each goes to a draft beside its target, and is then renamed.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { attempt, type Chunks, statOf } from './files.js';

interface Draft {
  /** As the user named it. */
  readonly target: string;
  /** Where the target's links end. */
  readonly destination: string;
  readonly path: string;
}

const OWNER_WRITES = 0o200;

let draftCount = 0;
const unfinished = new Set<string>();

export function removeDrafts(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Files that take their places together, on `commit`. Always `discard` at the end. */
export class Drafts {
  private readonly drafts: Draft[] = [];

  async add(target: string, chunks: Chunks): Promise<void> {
    const destination = attempt(`write ${target}`, () => destinationOf(target));
    const draft = { target, destination, path: nameBeside(destination) };
    refuseUnwritable(draft);
    this.drafts.push(draft);
    unfinished.add(draft.path);
    await fill(draft.path, target, chunks, statOf(destination)?.mode);
  }

  /** It never pauses, so Ctrl-C comes either before all of it or after. */
  commit(): void {
    for (const draft of this.drafts) refuseUnwritable(draft);
    const moves: [from: string, to: string][] = [];
    const replaced: string[] = [];
    try {
      for (const draft of this.drafts) {
        const { target, destination, path } = draft;
        const move = (from: string, to: string): void => {
          attempt(`write ${target}`, () => renameSync(from, to));
          moves.push([from, to]);
        };
        // An old file is kept for as long as a later rename can fail.
        if (draft !== this.drafts.at(-1) && statOf(destination)) {
          const aside = nameBeside(destination);
          move(destination, aside);
          replaced.push(aside);
        }
        move(path, destination);
      }
    } catch (error) {
      for (const [from, to] of moves.reverse()) renameSync(to, from);
      throw error;
    }
    for (const path of replaced) rmSync(path);
  }

  discard(): void {
    for (const { path } of this.drafts) {
      if (unfinished.delete(path) && statOf(path)) rmSync(path);
    }
  }
}

export async function writeWhole(target: string, chunks: Chunks): Promise<void> {
  // A device or a pipe can't be replaced.
  if (statOf(target)?.isFile() === false) return fill(target, target, chunks);
  const drafts = new Drafts();
  try {
    await drafts.add(target, chunks);
    drafts.commit();
  } finally {
    drafts.discard();
  }
}

/** The file that a write reaches, through any links, whether or not it is there yet. */
export function destinationOf(target: string): string {
  // This throws where links form a circle, so the loop ends.
  statSync(target, { throwIfNoEntry: false });
  let path = target;
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const next = readlinkSync(path);
    // `join` would fold a `..` away, though the folder before it may be a link too.
    path = isAbsolute(next) ? next : dirname(path) + sep + next;
  }
  if (path.endsWith('/') || path.endsWith(sep)) throw new Error('it is a folder');
  return join(realpathSync.native(dirname(path)), basename(path));
}

/** In the same folder, so that renaming is one step. */
const nameBeside = (path: string): string =>
  join(dirname(path), `.svgwire-${process.pid}-${draftCount++}.tmp`);

/** Renaming needs only the folder's permission, so the file's own is looked at here. */
function refuseUnwritable({ target, destination }: Draft): void {
  const stats = statOf(destination);
  if (!stats) return;
  attempt(`write ${target}`, () => {
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (!stats.isFile()) throw new Error('it is a device or a pipe');
    // The system lets root write to anything.
    if (!(stats.mode & OWNER_WRITES)) {
      throw new Error('it is write-protected. Choose another name, or make it writable');
    }
    accessSync(destination, constants.W_OK);
  });
}

/** The file is opened for the first chunk, so a job that is refused leaves no trace. */
async function fill(path: string, target: string, chunks: Chunks, mode?: number): Promise<void> {
  const doing = `write ${target}`;
  let descriptor: number | undefined;
  const open = (): number => (descriptor ??= attempt(doing, () => openSync(path, 'w')));
  try {
    for await (const chunk of chunks) {
      const opened = open();
      attempt(doing, () => writeFileSync(opened, chunk));
    }
    const finished = open();
    descriptor = undefined;
    attempt(doing, () => {
      if (mode !== undefined) fchmodSync(finished, mode);
      closeSync(finished);
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
