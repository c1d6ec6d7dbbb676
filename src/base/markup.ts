/**
 * Text for an attribute or an element of XML or HTML. Characters that XML forbids become U+FFFD.
 */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) =>
    /[&<>"'\t\n\r\x7f-\x9f]/.test(character) ? `&#${character.charCodeAt(0)};` : '\ufffd',
  );
}

/** Hands out names, none twice, whatever their case. */
export function namer(): (wanted: string) => string {
  const counts = new Map<string, number>();
  return function unique(wanted: string): string {
    const count = (counts.get(wanted.toLowerCase()) ?? 0) + 1;
    counts.set(wanted.toLowerCase(), count);
    return count === 1 ? wanted : unique(`${wanted}-${count}`);
  };
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Each with a space before it. One without a value is left out. */
export const attributesText = (attributes: Attributes, escape = escapeMarkup): string =>
  Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escape(String(value))}"`)
    .join('');
