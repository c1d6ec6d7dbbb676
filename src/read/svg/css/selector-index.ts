// Finds the few rules that may match an element, so that many rules and many elements stay linear.
// Each is filed under a name that the element must have, and one that an ancestor must have.
import type { CssNode, Selector } from 'css-tree';
import { leastBy } from '../../../base/lists.js';
import type { Element } from '../xml/element.js';

const ANY = '*';

export class SelectorIndex<T> {
  /** By the element's own name, and then by its ancestor's. */
  private readonly byName = new Map<string, Map<string, T[]>>();
  /** Those whose values are names. */
  private readonly attributes = new Set<string>();

  add(selector: Selector, item: T): void {
    const { own, above } = this.namesIn(selector);
    const places = own.flatMap((name) => above.map((outer) => this.listFor(name, outer)));
    leastBy(places, ({ length }) => length)?.push(item);
  }

  candidatesFor(element: Element): T[] {
    const tables = [...this.namesOf(element)].flatMap((name) => this.byName.get(name) ?? []);
    const above = new Set([ANY]);
    if (tables.some((table) => table.size > Number(table.has(ANY)))) {
      for (let at = element.parent; at; at = at.parent) this.namesOf(at, above);
    }
    return tables.flatMap((table) => [...above].flatMap((name) => table.get(name) ?? []));
  }

  private listFor(own: string, above: string): T[] {
    const outer = this.byName.get(own) ?? new Map<string, T[]>();
    const items = outer.get(above) ?? [];
    this.byName.set(own, outer.set(above, items));
    return items;
  }

  private namesOf({ name, attributes }: Element, names = new Set([ANY])): Set<string> {
    names.add(name).add(`#${attributes.id}`);
    for (const each of attributes.class?.split(/\s+/) ?? []) names.add(`.${each}`);
    for (const each of this.attributes) names.add(`[${each}=${attributes[each]}`);
    return names;
  }

  /** The last few of each kind are enough to choose from. */
  private namesIn(selector: Selector): { own: string[]; above: string[] } {
    let own: string[] = [];
    const above: string[] = [];
    for (const node of selector.children) {
      if (node.type === 'Combinator') {
        if (node.name === ' ' || node.name === '>') above.push(...own);
        own = [];
      }
      const name = this.nameIn(node);
      if (name && !/[\\|]/.test(name)) own.push(name);
    }
    const orAny = (names: string[]): string[] =>
      names.length > 0 ? names.slice(-8).reverse() : [ANY];
    return { own: orAny(own), above: orAny(above) };
  }

  private nameIn(node: CssNode): string | undefined {
    if (node.type === 'IdSelector') return `#${node.name}`;
    if (node.type === 'ClassSelector') return `.${node.name}`;
    if (node.type === 'TypeSelector') return node.name;
    if (node.type !== 'AttributeSelector' || node.matcher !== '=' || node.flags) return undefined;
    const value = node.value?.type === 'String' ? node.value.value : node.value?.name;
    this.attributes.add(node.name.name);
    return `[${node.name.name}=${value}`;
  }
}
