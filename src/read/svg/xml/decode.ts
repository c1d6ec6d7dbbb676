// Bytes to text, however the file was saved.
import { messageOf, SvgwireError } from '../../../base/error.js';
import { checkSize } from '../../../base/limits.js';
import { phrase } from '../../../model/message.js';
import type { Warnings } from '../../../model/warnings.js';

const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^%PDF/, 'a PDF'],
  [/^(%!PS|\xc5\xd0\xd3\xc6)/, 'a PostScript file'],
  [/^(\x89|\ufffd)PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^PK\W\W/, 'a ZIP archive'],
  [/^AC10\d\d/, 'a DWG drawing'],
  [/^(AutoCAD Binary DXF|\s*(999\s*\n.*\s*)*0\s*\n\s*SECTION)/, 'a compressed DXF drawing'],
  [/^ISO-10303-21/, 'a STEP file'],
];

/** Text with `\n` line ends and no byte order mark. */
export async function decode(
  input: string | Uint8Array,
  maxMegabytes: number,
  warnings: Warnings,
): Promise<string> {
  checkSize(input.length, maxMegabytes, 'the file');
  const text =
    typeof input === 'string' ? input : toText(await unzip(input, maxMegabytes), warnings);
  refuseOtherFormats(text.slice(0, 512));
  const clean = text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
  if (!/\S/.test(clean)) throw new SvgwireError('not-svg', 'the file is empty.');
  if (!/^\s*</.test(clean)) {
    throw new SvgwireError('not-svg', 'this is not an SVG file: it does not start with a tag.', {
      line: 1,
    });
  }
  return clean;
}

function refuseOtherFormats(head: string): void {
  const name = OTHER_FORMATS.find(([signature]) => signature.test(head))?.[1];
  if (name) {
    throw new SvgwireError(
      'not-svg',
      `this is ${name}, not an SVG file. Export the drawing as SVG or DXF first.`,
    );
  }
}

async function unzip(bytes: Uint8Array, maxMegabytes: number): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const reader = new Blob([bytes.slice()])
    .stream()
    .pipeThrough(new DecompressionStream('gzip'))
    .getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; ;) {
    const { value } = await reader.read().catch((cause: unknown) => {
      throw new SvgwireError(
        'bad-encoding',
        `the compressed file is damaged or cut short (${messageOf(cause)}).`,
        { cause },
      );
    });
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    size += value.length;
    checkSize(size, maxMegabytes, 'the unzipped file');
    chunks.push(value);
  }
}

function toText(bytes: Uint8Array, warnings: Warnings): string {
  const head = String.fromCharCode(...bytes.subarray(0, 512));
  refuseOtherFormats(head);
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)/i.exec(head)?.[1] ?? 'utf-8';
  // A declaration of UTF-16 that can be read byte by byte was left over when the file was saved
  // again.
  const encoding = /^(utf|ucs|unicode)/i.test(declared) ? 'utf-8' : declared;
  try {
    return decodeAs(encoding, bytes);
  } catch {
    return guess(bytes, declared, warnings);
  }
}

function wideEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new SvgwireError(
      'bad-encoding',
      'this is binary data or UTF-32 text. Save the drawing as SVG in UTF-8.',
    );
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Streaming avoids a short cut in some Node versions that reads Windows-1252 as Latin-1.
  return decoder.encoding === 'utf-8'
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Geometry is ASCII, so a wrong guess can only change names and text. */
function guess(bytes: Uint8Array, declared: string, warnings: Warnings): string {
  const utf8 = new TextDecoder().decode(bytes);
  if (!utf8.includes('\ufffd')) return utf8;
  const message = phrase`the file is not valid ${declared}, so it was read as Windows-1252. Check names with accents.`;
  warnings.add('encoding', message);
  return decodeAs('windows-1252', bytes);
}
