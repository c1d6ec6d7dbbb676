import {
  formatHex,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeOklab,
  modeOklch,
  modeRgb,
  parse,
  useMode,
} from 'culori/fn';

for (const mode of [modeRgb, modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch]) {
  useMode(mode as typeof modeRgb);
}

const known = new Map<string, string | undefined>();

/**
 * `#rrggbb`, or `none` for a fully transparent colour. Nothing where the text is not a CSS colour.
 */
export function parseColor(text: string): string | undefined {
  if (known.has(text)) return known.get(text);
  if (known.size > 4096) known.clear();
  const color = convert(text.trim().toLowerCase());
  known.set(text, color);
  return color;
}

/** As a flag gives it, where the `#` may be left out, since a shell takes it for a comment. */
export const namedColor = (text: string): string | undefined =>
  parseColor(text) ?? parseColor(`#${text}`);

export function isOpaqueColor(text: string): boolean {
  // Only a function, or a hex colour of four or eight digits, can have an alpha.
  const mayHaveAlpha = /\(|^#(\w{4}){1,2}$|^transparent$/i.test(text);
  return !mayHaveAlpha || (parseColor(text) !== undefined && (parse(text)?.alpha ?? 1) >= 1);
}

function convert(text: string): string | undefined {
  try {
    // The library takes hex digits without their `#`; CSS doesn't.
    const color = /^[\da-f]+$/.test(text) ? undefined : parse(text);
    return color && (color.alpha === 0 ? 'none' : formatHex(color));
  } catch {
    return undefined;
  }
}

/** Of `#rrggbb`. Anything else gives NaN. */
export const channelsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => (color[0] === '#' ? parseInt(color.slice(at, at + 2), 16) : NaN));
