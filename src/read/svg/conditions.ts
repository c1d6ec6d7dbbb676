import type { Element } from './xml/element.js';

const EXTENSIONS = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/1998/Math/MathML'];
const ENGLISH: readonly string[] = ['en'];
const primary = (tag: string): string => tag.trim().toLowerCase().split('-')[0];

/** `systemLanguage` and `requiredExtensions`. Browsers no longer look at `requiredFeatures`. */
export function conditionsHold({ attributes }: Element, languages = ENGLISH): boolean {
  const { systemLanguage, requiredExtensions } = attributes;
  const required = requiredExtensions?.trim().split(/\s+/) ?? [];
  if (!required.every((name) => EXTENSIONS.includes(name))) return false;
  const offered = systemLanguage?.split(',').map(primary);
  return !offered || languages.some((wanted) => offered.includes(primary(wanted)));
}
