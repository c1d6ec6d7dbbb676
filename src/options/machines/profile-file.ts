// A profile's file as an object.

import { SvgwireError } from '../../base/error.js';
import { parseJson } from '../json-file.js';

export async function parseProfile(bytes: Uint8Array, name: string): Promise<unknown> {
  const { value } = await parseJson(bytes, ({ line, column, words, cause }) => {
    const fault = words ? `at line ${line}, column ${column}: ${words}` : 'in UTF-8 or UTF-16';
    return new SvgwireError('bad-profile', `the profile ${name} is not JSON ${fault}.`, { cause });
  });
  return value;
}
