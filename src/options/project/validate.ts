// Refuses a bad project with the keys of the value at fault.
import { SvgwireError } from '../../base/error.js';
import { didYouMean } from '../../base/suggest.js';
import { ACTIONS } from '../../shape/select/rules.js';
import { isMachineName, MACHINES } from '../machines/profile.js';
import { machineFrom } from '../machines/validate.js';
import { SCOPED_NAMES } from '../settings.js';
import { flagOf, OPTIONS } from '../table.js';
import { type Kind, Unwanted } from '../values.js';
import { camelCase, inTableTerms, kindOf, rivalsOf } from './names.js';
import { itemsAt, type Keys, type Project } from './stored.js';

export class Fault extends Error {
  constructor(
    readonly keys: Keys,
    message: string,
  ) {
    super(message);
  }
}

type Fields = Readonly<Record<string, unknown>>;
type Check = (value: unknown, keys: Keys) => void;

const FIELDS = ['$schema', 'version', 'drawings', 'options'];

export function validProject(value: unknown, commandFlags: readonly string[]): Project {
  const fields = objectAt(value, [], 'a project must be an object.');
  checkVersion(fields.version);
  const stray = Object.keys(fields).find((name) => !FIELDS.includes(name));
  if (stray !== undefined) {
    refuseCommandFlag(stray, [stray], commandFlags);
    const advice = kindOf(stray) ? ' It belongs in "options".' : didYouMean(stray, FIELDS);
    throw new Fault([stray], `a project has no field "${stray}".${advice}`);
  }
  const { $schema = '', drawings, options = {} } = fields;
  if (typeof $schema !== 'string') throw new Fault(['$schema'], '"$schema" must be text.');
  if (!Array.isArray(drawings) || drawings.length === 0) {
    throw new Fault(['drawings'], '"drawings" must be a list of one path or more.');
  }
  each(checkPath)(drawings, ['drawings']);
  const given = objectAt(options, ['options'], '"options" must be an object.');
  checkOptions(given, ['options'], commandFlags);
  return { ...fields, version: 1, drawings, options: given };
}

function objectAt(value: unknown, keys: Keys, message: string): Fields {
  if (typeof value !== 'object' || !value || Array.isArray(value)) throw new Fault(keys, message);
  return value as Fields;
}

/** Before all else, since a later version may have other fields. */
function checkVersion(version: unknown): void {
  if (version === 1) return;
  const message =
    typeof version === 'number' && version > 1
      ? `the project is of version ${version}, which needs a later svgwire. This one reads version 1.`
      : `a project needs "version": 1${insteadOf(version)}.`;
  throw new Fault(['version'], message);
}

const insteadOf = (value: unknown): string =>
  value === undefined || (value && typeof value === 'object')
    ? ''
    : `, not ${JSON.stringify(value)}`;

function refuseCommandFlag(name: string, keys: Keys, commandFlags: readonly string[]): void {
  const meant = camelCase(name);
  if (!commandFlags.includes(meant)) return;
  throw new Fault(keys, `a project can't hold "${name}". Type ${flagOf(meant)} in the command.`);
}

function checkOptions(options: Fields, within: Keys, commandFlags: readonly string[]): void {
  const seen = new Map<string, unknown>();
  for (const [written, value] of Object.entries(options)) {
    const keys = [...within, written];
    refuseCommandFlag(written, keys, commandFlags);
    if (written === 'for') each((scope, at) => checkScope(scope, at, commandFlags))(value, keys);
    else checkOption(written, value, keys);
    const [name, own] = inTableTerms([written, value]);
    const rival = rivalsOf(name).find((other) => seen.get(other));
    if (own && rival) {
      throw new Fault(keys, `"${rival}" and "${written}" can't both hold. Give one of them.`);
    }
    seen.set(name, own);
  }
}

function checkOption(name: string, value: unknown, keys: Keys): void {
  if (Object.hasOwn(OWN_CHECKS, name)) return OWN_CHECKS[name](value, keys);
  const kind = kindOf(inTableTerms([name, value])[0]);
  if (!kind) {
    const known = keys.includes('for') ? SCOPED_NAMES : Object.keys(OPTIONS);
    const advice = didYouMean(camelCase(name), known);
    throw new Fault(keys, `there is no option "${name}".${advice}`);
  }
  const check: Check = (item, at) => checkValue(name, kind, item, at);
  (kind.repeatable ? each(check) : check)(value, keys);
}

function checkValue(name: string, kind: Kind<never, unknown>, value: unknown, keys: Keys): void {
  try {
    kind.parse(value as never);
  } catch (error) {
    if (!(error instanceof Unwanted)) throw error;
    throw new Fault(keys, `"${name}" must be ${error.message}${insteadOf(value)}.`);
  }
}

function checkScope(scope: unknown, keys: Keys, commandFlags: readonly string[]): void {
  const { what, ...settings } = objectAt(scope, keys, '"for" must be a list of objects.');
  if (typeof what !== 'string') {
    throw new Fault([...keys, 'what'], 'a scope needs "what": an operation, or a name of shapes.');
  }
  const stray = Object.entries(settings).find((entry) => {
    const [name] = inTableTerms(entry);
    return (kindOf(name) || name === 'flagOrder') && !SCOPED_NAMES.some((own) => own === name);
  });
  if (stray) {
    const [name] = stray;
    throw new Fault([...keys, name], `"${name}" is for the whole job, so it can't be in "for".`);
  }
  checkOptions(settings, keys, commandFlags);
}

const each =
  (check: Check): Check =>
  (value, keys) => {
    for (const [item, at] of itemsAt(value, keys)) check(item, at);
  };

function checkPath(path: unknown, keys: Keys): void {
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw new Fault(keys, `a file's path is needed here${insteadOf(path)}.`);
  }
  if (path.includes('\\')) {
    throw new Fault(keys, `a path needs forward slashes, as in "${path.replaceAll('\\', '/')}".`);
  }
}

function checkMachine(machine: unknown, keys: Keys): void {
  if (typeof machine !== 'string') return checkProfile(machine, keys);
  if (isMachineName(machine) || /[./\\]/.test(machine)) return checkPath(machine, keys);
  const names = Object.keys(MACHINES);
  const wanted = `${names.join(', ')}, a profile, or a path such as "./shop.json"`;
  const advice = didYouMean(machine, names);
  throw new Fault(keys, `"machine" must be ${wanted}${insteadOf(machine)}.${advice}`);
}

function checkProfile(profile: unknown, keys: Keys): void {
  try {
    machineFrom(profile);
  } catch (error) {
    if (!(error instanceof SvgwireError)) throw error;
    const field = /field "(.*?)"/s.exec(error.message)?.[1].split('.') ?? [];
    throw new Fault([...keys, ...field], error.message);
  }
}

function checkOrder(order: unknown, keys: Keys): void {
  const message = `"flagOrder" must be a list of ${ACTIONS.join(', ')}.`;
  if (!Array.isArray(order)) throw new Fault(keys, message);
  const stray = order.findIndex((name) => !ACTIONS.includes(name));
  if (stray >= 0) throw new Fault([...keys, stray], message);
}

/** For what a project stores otherwise than the table takes it. */
const OWN_CHECKS: Record<string, Check> = {
  font: each(checkPath),
  machine: checkMachine,
  flagOrder: checkOrder,
};
