// Reading inputs, and writing outputs whole or not at all.
import {
  closeSync,
  createReadStream,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, SvgwireError } from '../base/error.js';
import { checkSize } from '../base/limits.js';
import { clearBar } from './progress.js';

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

const CAUSES: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';
const ioError = (doing: string, cause: unknown): SvgwireError =>
  new SvgwireError('io', `can't ${doing}: ${CAUSES[codeOf(cause)] ?? messageOf(cause)}.`, {
    cause,
  });

export function attempt<T>(doing: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw ioError(doing, cause);
  }
}

/** `-` is standard input. */
export function statOf(path: string): Stats | undefined {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}

export async function readInput(file: string, maxMegabytes: number): Promise<Uint8Array> {
  const stats = file === '-' ? undefined : attempt('read the file', () => statSync(file));
  checkSize(stats?.size ?? 0, maxMegabytes, 'the file');
  if (stats?.isFile() || stats?.isDirectory()) {
    return attempt('read the file', () => readFileSync(file));
  }
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stats ? createReadStream(file) : process.stdin) {
      chunks.push(chunk as Buffer);
      size += (chunk as Buffer).length;
      checkSize(size, maxMegabytes, 'the file');
    }
  } catch (error) {
    throw error instanceof SvgwireError ? error : ioError('read the input', error);
  }
  return Buffer.concat(chunks);
}

/** False where the reader stopped early, which is no fault. */
export async function writeOut(chunks: Chunks): Promise<boolean> {
  for await (const chunk of chunks) {
    if (process.stdout.isTTY) clearBar();
    const error = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF') return false;
    if (error) throw ioError('write to standard output', error);
  }
  return true;
}

export function makeFolder(folder: string): void {
  attempt(`make the folder ${folder}`, () => mkdirSync(folder, { recursive: true }));
}

let draftCount = 0;
const drafts = new Set<string>();

export function removeDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

export async function writeWhole(target: string, chunks: Chunks): Promise<void> {
  const doing = `write ${target}`;
  const existing = statOf(target);
  // A device or a pipe can't be replaced. A link is followed, not replaced.
  const direct = existing !== undefined && !existing.isFile();
  const path = existing && !direct ? realpathSync(target) : target;
  // Beside the target, so that renaming is one step.
  const draft = direct ? path : join(dirname(path), `.svgwire-${process.pid}-${draftCount++}.tmp`);
  if (!direct) drafts.add(draft);
  let descriptor: number | undefined;
  const open = (): number => (descriptor ??= attempt(doing, () => openSync(draft, 'w')));
  try {
    for await (const chunk of chunks) {
      const opened = open();
      attempt(doing, () => writeFileSync(opened, chunk));
    }
    const finished = open();
    descriptor = undefined;
    attempt(doing, () => {
      if (existing && !direct) fchmodSync(finished, existing.mode);
      closeSync(finished);
      if (!direct) renameSync(draft, path);
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    if (drafts.delete(draft) && statOf(draft)) rmSync(draft);
  }
}
