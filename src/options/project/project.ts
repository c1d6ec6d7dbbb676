// Projects to and from text. Reading and writing their files is left to the caller.
import { SvgwireError } from '../../base/error.js';
import type { Project } from './stored.js';

/** A fault is a `bad-project` error, with its line and column. */
export async function parseProject(input: Uint8Array | ArrayBuffer | string): Promise<Project> {
  const { locatedProject } = await import('./parse.js');
  const content = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  return (await locatedProject(content)).project;
}

/** The text of a project's file. */
export function formatProject({ $schema, version, drawings, options }: Project): string {
  return `${JSON.stringify({ $schema, version, drawings, options }, storable, 2)}\n`;
}

/** JSON would drop or change these without a word. */
function storable(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // `value` has been through `toJSON`, which a Buffer has.
  const isBytes = ArrayBuffer.isView(this[key]) || value instanceof ArrayBuffer;
  const isNoNumber = typeof value === 'number' && !Number.isFinite(value);
  if (isBytes || isNoNumber || typeof value === 'function') {
    throw new SvgwireError('bad-project', `a project can't hold the value of "${key}".`);
  }
  return value;
}
