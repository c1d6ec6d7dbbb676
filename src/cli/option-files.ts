// Where a flag names a file, the library takes its content.
import { readFileSync } from 'node:fs';
import type { Options } from '../index.js';
import { parseProfile } from '../options/machines/profile-file.js';
import { isMachineName } from '../options/machines/profile.js';
import { attempt, statOf } from './files.js';

export async function withFiles(options: Readonly<Record<string, unknown>>): Promise<Options> {
  const { font, machine } = options as { font?: string[]; machine?: string };
  const isFile =
    machine !== undefined && !isMachineName(machine) && (/[./\\]/.test(machine) || statOf(machine));
  return {
    ...options,
    font: font?.map((name) =>
      name === 'hershey' ? name : attempt(`read the font ${name}`, () => readFileSync(name)),
    ),
    machine: isFile ? await readProfile(machine) : machine,
  } as Options;
}

const readProfile = (file: string): Promise<unknown> =>
  parseProfile(
    attempt(`read the profile ${file}`, () => readFileSync(file)),
    file,
  );
