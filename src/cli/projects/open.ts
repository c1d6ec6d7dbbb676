// Reads a project's file.
import { SvgwireError } from '../../base/error.js';
import { inTableTerms } from '../../options/project/names.js';
import { locatedProject } from '../../options/project/parse.js';
import type { Keys } from '../../options/project/stored.js';
import type { Typed } from '../arguments.js';
import { readInput } from '../files.js';
import { FLAGS } from '../flags.js';
import { pathsIn } from '../option-files.js';
import { ErrorInFile } from '../terminal.js';
import { fromProject, withPaths } from './paths.js';

/** Its paths are from the working folder, and its options have the names of the flags. */
export interface OpenProject {
  readonly schema?: string;
  readonly drawings: readonly string[];
  readonly options: Typed;
  /** Its drawings, profile and fonts. */
  readonly paths: readonly string[];
  /** The same error, at the line of the value with these keys. */
  readonly errorAt: (keys: Keys, error: SvgwireError) => SvgwireError;
}

const MOST_MEGABYTES = 10;

export async function openProject(file: string): Promise<OpenProject> {
  const bytes = await readInput(file, MOST_MEGABYTES);
  const { project, placeOf } = await locatedProject(bytes, Object.keys(FLAGS));
  const drawings = project.drawings.map((path) => fromProject(path, file));
  const stored = Object.fromEntries(Object.entries(project.options).map(inTableTerms));
  const options = withPaths(stored, (path) => fromProject(path, file));
  return {
    schema: project.$schema,
    drawings,
    options,
    paths: [...drawings, ...pathsIn(options)],
    errorAt: (keys, error) => new ErrorInFile(file, placeOf(keys), error),
  };
}
