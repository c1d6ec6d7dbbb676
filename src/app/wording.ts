// The page has fields where the command has flags, so its messages name those.
import { capitalized, mm, type Wording } from '../model/message.js';
import { flagOf } from '../options/table.js';
import { ALL_FIELDS, type Field } from './fields.js';

const FLAG = /--[a-z-]+/g;

const fieldOf = (flag: string): Field | undefined =>
  ALL_FIELDS.find(({ name }) => flagOf(name) === flag.replace('--deflection', '--tolerance'));

function labelFor(flag: string): string {
  const field = fieldOf(flag);
  return field ? `“${field.label.replace(/,.*/, '')}”` : flag;
}

export const FOR_PAGE: Wording = { words: (text) => text.replace(FLAG, labelFor), length: mm };

/** An error is plain text, so all of it is taken for our own words. */
export const errorText = (message: string): string => capitalized(FOR_PAGE.words(message));

export const fieldsNamedIn = (message: string): Field[] =>
  (message.match(FLAG) ?? []).flatMap((flag) => fieldOf(flag) ?? []);
