// Reading inputs, writing to standard output, and the words for what the system refuses.
import {
  createReadStream,
  fstatSync,
  mkdirSync,
  readFileSync,
  statSync,
  type Stats,
} from 'node:fs';
import { messageOf, SvgwireError } from '../base/error.js';
import { checkSize } from '../base/limits.js';
import { clearBar } from './progress.js';

export type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

const CAUSES: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ELOOP: 'its links go round in a circle',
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

export const PROJECT_SUFFIX = '.svgwire.json';
export const isProject = (file: string): boolean => file.toLowerCase().endsWith(PROJECT_SUFFIX);

/** The same for all names of one file. */
export function identityOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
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
