// A project's drawings, as inputs of a command.
import { basename } from 'node:path';
import { SvgwireError } from '../../base/error.js';
import { itemsAt, type Keys } from '../../options/project/stored.js';
import type { Request, Typed } from '../arguments.js';
import { isProject, PROJECT_SUFFIX, statOf } from '../files.js';
import { type InputFile, type Inputs, resolved, stemOf } from '../input.js';
import { located } from './causes.js';
import { merged } from './merge.js';
import { type OpenProject, openProject } from './open.js';
import { isPath } from './paths.js';

export async function projectInputs(file: string, request: Request): Promise<Inputs> {
  let project: OpenProject | undefined;
  try {
    project = await openProject(file);
    return { entries: await drawingsOf(project, file, request), paths: project.paths };
  } catch (cause) {
    const error = project ? located(cause, project, request.options) : cause;
    return { entries: [{ file, error }], paths: project?.paths ?? [] };
  }
}

async function drawingsOf(
  project: OpenProject,
  file: string,
  request: Request,
): Promise<InputFile[]> {
  const { drawings, options } = project;
  refuseMissing(project, request.options);
  const shared = await resolved(merged(options, request));
  const ownName = drawings.length === 1 && basename(file).slice(0, -PROJECT_SUFFIX.length);
  return drawings.map((drawing) => ({
    ...shared,
    file: drawing,
    name: ownName || stemOf(drawing),
    project: file,
    located: (error) => located(error, project, request.options, drawing),
  }));
}

function refuseMissing({ drawings, options, errorAt }: OpenProject, typed: Typed): void {
  const refuse = (keys: Keys, message: string): never => {
    throw errorAt(keys, new SvgwireError('bad-project', message));
  };
  const need = (noun: string, path: string, keys: Keys): void => {
    const stats = statOf(path);
    if (!stats) {
      refuse(keys, `the ${noun} ${path} is missing. Paths are from the project's folder.`);
    } else if (!stats.isFile()) refuse(keys, `the ${noun} ${path} is not a file.`);
  };
  drawings.forEach((path, i) => {
    if (isProject(path)) refuse(['drawings', i], `${path} is a project, not a drawing.`);
    need('drawing', path, ['drawings', i]);
  });
  for (const [name, noun] of Object.entries({ machine: 'profile', font: 'font' })) {
    if (typed[name] !== undefined) continue;
    for (const [value, keys] of itemsAt(options[name], ['options', name])) {
      if (isPath(name, value)) need(noun, value, keys);
    }
  }
}
