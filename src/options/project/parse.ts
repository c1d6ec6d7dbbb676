// A project's text to its value, and to the place of each value in the text.
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { type Place, SvgwireError } from '../../base/error.js';
import { type JsonFault, parseJson } from '../json-file.js';
import type { Keys, Project } from './stored.js';
import { Fault, validProject } from './validate.js';

export interface LocatedProject {
  readonly project: Project;
  /** For a value that is missing, the place of the nearest one around it. */
  readonly placeOf: (keys: Keys) => Place;
}

/** `commandFlags` are the names that are refused as belonging on the command line. */
export async function locatedProject(
  input: Uint8Array | string,
  commandFlags: readonly string[] = ['output', 'outDir'],
): Promise<LocatedProject> {
  const { text, value } = await parseJson(input, notJson);
  const root = treeOf(text);
  const placeOf = (keys: Keys): Place => placeAt(text, nodeAt(root, keys).offset);
  const repeated = repeatedKey(root);
  if (repeated) {
    const message = `"${repeated.value}" is given twice. Give it once; several names go in a list.`;
    throw badProject(message, placeAt(text, repeated.offset));
  }
  try {
    return { project: validProject(value, commandFlags), placeOf };
  } catch (error) {
    throw error instanceof Fault ? badProject(error.message, placeOf(error.keys)) : error;
  }
}

const badProject = (message: string, details: Place): SvgwireError =>
  new SvgwireError('bad-project', message, details);

const notJson = ({ words, ...details }: JsonFault): SvgwireError =>
  badProject(`the project is not JSON${words ? `: ${words}` : ' in UTF-8 or UTF-16'}.`, details);

function treeOf(text: string): Node {
  try {
    return parseTree(text) as Node;
  } catch {
    // The text is JSON, so only the stack can have run out.
    throw badProject('the project is nested too deeply.', { line: 1, column: 1 });
  }
}

/** A field is where its name is. */
function nodeAt(root: Node, keys: Keys): Node {
  const node = findNodeAtLocation(root, [...keys]);
  if (!node) return nodeAt(root, keys.slice(0, -1));
  return node.parent?.type === 'property' ? node.parent : node;
}

function placeAt(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** `JSON.parse` keeps the last of two, and would lose the first without a word. */
function repeatedKey(root: Node): Node | undefined {
  const nodes = [root];
  for (const { children = [] } of nodes) {
    const seen = new Set<unknown>();
    for (const child of children) {
      nodes.push(child);
      const key = child.type === 'property' ? child.children?.[0] : undefined;
      if (key && seen.has(key.value)) return key;
      seen.add(key?.value);
    }
  }
  return undefined;
}
