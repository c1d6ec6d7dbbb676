// The syntax of a STEP file, ISO 10303-21.

/** An entity's number, as `#12`. */
export type Ref = string;

/** Numbers the entities, and holds their text until it is taken. */
export class Entities {
  private count = 0;
  private text = '';

  add(entity: string): Ref {
    const ref = `#${++this.count}`;
    this.text += `${ref} = ${entity};\n`;
    return ref;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

/** With every digit. It must have a point, also before an exponent. */
export function real(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text.includes('.') ? text : `${text}.`;
  return text.replace('e', text.includes('.') ? 'E' : '.E');
}

export const logical = (value: boolean): string => (value ? '.T.' : '.F.');

/** A shell may list thousands of faces, so the lines are broken. */
export const list = (refs: readonly Ref[]): string =>
  `(${refs.map((ref, i) => (i % 8 === 7 ? `\n  ${ref}` : ref)).join(',')})`;

/** All but plain characters go in hex, so that no reader takes them for syntax. */
export function quoted(text: string): string {
  return `'${text.replace(/[\u{10000}-\u{10ffff}]+|[^\w .+\u{10000}-\u{10ffff}-]+/gu, inHex)}'`;
}

/** `\X2\` holds only the Basic Multilingual Plane. It has no surrogates. */
function inHex(run: string): string {
  const codes = [...run.replace(/\p{Surrogate}/gu, '\ufffd')].map((one) => one.codePointAt(0) ?? 0);
  const bytes = codes[0] > 0xffff ? 4 : 2;
  const hex = codes.map((code) => code.toString(16).padStart(2 * bytes, '0'));
  return `\\X${bytes}\\${hex.join('').toUpperCase()}\\X0\\`;
}
