// `<style>` elements. Loaded only for a file that has one.
import parse from 'css-tree/parser';
import { compile, type Options } from 'css-select';
import type { CssNode, List, Rule } from 'css-tree';
import { sum } from '../../../base/numbers.js';
import { type Message, phrase } from '../../../model/message.js';
import type { Warnings } from '../../../model/warnings.js';
import { type Element, placeOf } from '../xml/element.js';
import { type Declaration, parseDeclarations } from './declarations.js';
import { SelectorIndex } from './selector-index.js';
import type { Sheet } from './style.js';

interface Entry {
  readonly matches: (element: Element) => boolean;
  readonly specificity: number;
  readonly order: number;
  readonly declarations: Declaration[];
}

const isTag = (node: Element): node is Element => node.name !== '#text';
const descendants = (nodes: readonly Element[]): Element[] =>
  nodes.filter(isTag).flatMap((node) => [node, ...descendants(node.children)]);

const adapter: Options<Element, Element>['adapter'] = {
  isTag,
  getName: (element) => element.name,
  getAttributeValue: (element, name) =>
    Object.hasOwn(element.attributes, name) ? element.attributes[name] : undefined,
  hasAttrib: (element, name) => Object.hasOwn(element.attributes, name),
  getChildren: (element) => element.children as Element[],
  getParent: (element) => element.parent ?? null,
  getSiblings: (element) => (element.parent?.children ?? [element]) as Element[],
  getText: (element) => element.text ?? '',
  existsOne: (test, nodes) => descendants(nodes).some(test),
  findAll: (test, nodes) => descendants(nodes).filter(test),
  findOne: (test, nodes) => descendants(nodes).find(test) ?? null,
  removeSubsets: (nodes) => nodes,
};

export function readSheets(styles: readonly Element[], warnings: Warnings): Sheet {
  const rules = new Rules();
  for (const element of styles) {
    const { type = '', media = '' } = element.attributes;
    const warn = (message: Message): void => warnings.add('style', message, placeOf(element));
    if (!/^(text\/css)?$/i.test(type.trim()) || !mediaApplies(media, warn)) continue;
    const css = element.children.map((child) => child.text ?? '').join('');
    const sheet = parse(css, { positions: true, parseValue: false, parseAtrulePrelude: false });
    if (sheet.type === 'StyleSheet') rules.addAll(sheet.children, css, warn);
  }
  return (element) => rules.match(element);
}

/** As on a screen, in a light theme. */
function mediaApplies(queries: string, warn: (message: Message) => void): boolean {
  const holds = (term: string): boolean => {
    if (!term.startsWith('(')) return ['', 'all', 'screen'].includes(term);
    if (!/prefers-|forced-colors/.test(term)) {
      warn(phrase`the rules for the media query ${term} were ignored.`);
    }
    return /light|no-preference/.test(term);
  };
  return queries.split(',').some((text) => {
    const query = text.trim().toLowerCase();
    const terms = query.replace(/^(only|not)\s+/, '').split(/\s+and\s+/);
    return terms.every(holds) !== query.startsWith('not ');
  });
}

const sourceOf = (node: CssNode, css: string): string =>
  css.slice(node.loc?.start.offset, node.loc?.end.offset);

class Rules {
  private readonly index = new SelectorIndex<Entry>();
  private count = 0;

  addAll(nodes: List<CssNode>, css: string, warn: (message: Message) => void): void {
    for (const node of nodes) {
      if (node.type === 'Rule') this.add(node, css, warn);
      if (node.type !== 'Atrule') continue;
      const name = node.name.toLowerCase();
      if (name === 'import') warn('@import refers to another file, which is never opened.');
      const applies =
        name === 'media'
          ? mediaApplies(node.prelude ? sourceOf(node.prelude, css) : '', warn)
          : name === 'supports' || name === 'layer';
      if (applies && node.block) this.addAll(node.block.children, css, warn);
    }
  }

  match(element: Element): Declaration[] {
    return this.index
      .candidatesFor(element)
      .filter((entry) => entry.matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap((entry) => entry.declarations);
  }

  private add({ prelude, block }: Rule, css: string, warn: (message: Message) => void): void {
    const own = block.children.toArray().filter((node) => node.type === 'Declaration');
    const declarations = own.flatMap((node) => parseDeclarations(sourceOf(node, css)));
    if (prelude.type !== 'SelectorList' || declarations.length === 0) return;
    for (const selector of prelude.children) {
      if (selector.type !== 'Selector') continue;
      const text = sourceOf(selector, css);
      // Nothing is hovered or focused, and pseudo-elements draw nothing.
      if (/::|:(focus|target|before|after)/.test(text)) continue;
      try {
        const matches = compile(text, { adapter, xmlMode: true, cacheResults: true });
        const specificity = specificityOf(selector);
        this.index.add(selector, { matches, specificity, order: this.count++, declarations });
      } catch {
        warn(phrase`the selector ${text} is not supported, and its rule was ignored.`);
      }
    }
  }
}

function specificityOf(node: CssNode): number {
  switch (node.type) {
    case 'IdSelector':
      return 1e6;
    case 'ClassSelector':
    case 'AttributeSelector':
      return 1e3;
    case 'TypeSelector':
      return node.name === '*' ? 0 : 1;
    case 'PseudoClassSelector':
      if (node.name === 'where') return 0;
      return ['is', 'not', 'has'].includes(node.name) && node.children?.first
        ? specificityOf(node.children.first)
        : 1e3;
    case 'SelectorList':
      return Math.max(0, ...node.children.toArray().map(specificityOf));
    case 'Selector':
      return sum(node.children.toArray(), specificityOf);
    default:
      return 0;
  }
}
