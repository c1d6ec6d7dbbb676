import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { codesOf, contoursOf, metadataOf, page } from '../../support/drawings.js';

const PLAIN = page('\n<g id="Größe€">\n<path d="M 1 2 L 3 4"/>\n</g>\n');
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${PLAIN}`;
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

test.each([
  ['UTF-8', Buffer.from(PLAIN)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${PLAIN}`)],
  ['a string with a mark', `\ufeff${PLAIN}`],
  ['UTF-16 LE', Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le')],
  ['UTF-8 that still says UTF-16', Buffer.from(declared('UTF-16'))],
  ['Windows-1252', windows1252(declared('windows-1252'))],
  ['Latin-1', windows1252(declared('ISO-8859-1'))],
  ['svgz', gzipSync(PLAIN)],
  ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
  ['CR', PLAIN.replaceAll('\n', '\r')],
  ['space before the declaration', `  ${declared('utf-8')}`],
  ['an odd declaration', `<?xml standalone="no" version="1"?>${PLAIN}`],
  ['no xmlns', PLAIN.replace(/ xmlns="[^"]*"/, '')],
  ['prefixed elements', PLAIN.replace(/<(\/?)/g, '<$1s:').replace('xmlns=', 'xmlns:s=')],
  ['an undeclared prefix', PLAIN.replace('<g', '<a:b c:d="1"/><g')],
  ['another namespace', PLAIN.replace('<g', '<g xmlns="urn:other"><path d="M 0 0 H 9"/></g><g')],
  [
    'character references and CDATA',
    PLAIN.replace('1 2 L', '&#49;&#x20;2&#9;L').replace(
      '<g',
      '<![CDATA[<path d="M 0 0 H 9"/>]]><g',
    ),
  ],
  [
    'entities',
    `<!DOCTYPE svg [<!ENTITY a "1 2"><!ENTITY b 'M &a;'>]>${PLAIN.replace('M 1 2', '&b;')}`,
  ],
  [
    'an entity of markup',
    `<!DOCTYPE svg [<!ENTITY p "<path d='M 1 2 L 3 4'/>">]>${PLAIN.replace(/<path.*>/, '&p;')}`,
  ],
])('%s gives the same result', async (_, input) => {
  expect(await convert(input)).toEqual(await convert(PLAIN));
  expect((await metadataOf(input)).paths).toMatchObject([{ layer: 'Größe€', line: 3 }]);
});

test('long path data changes no line or column after it', async () => {
  const long = `<svg>\n<path d="M 0 0${' h 1\n'.repeat(50)}${' v 1'.repeat(50)}"/>`;
  expect(await metadataOf(`${long}<path d="M 0 0 H 1"/></svg>`)).toMatchObject({
    drawn_length: 101,
    paths: [{ line: 2 }, { line: 52 }],
  });
  await expect(convert(`${long}</g>`)).rejects.toMatchObject({ line: 52, column: 207 });
});

test('a value of twenty million characters is read', async () => {
  const padding = ' '.repeat(2e7);
  expect(
    await contoursOf(page(`<path d="M 1 2${padding}L 3 4" style="${padding}stroke: red"/>`)),
  ).toEqual([
    [
      [1, 2],
      [3, 4],
    ],
  ]);
});

test('bytes that are not what they claim are read with a warning', async () => {
  expect(await metadataOf(windows1252(PLAIN))).toMatchObject({
    paths: [{ layer: 'Größe€' }],
    warnings: [{ code: 'encoding' }],
  });
});

test.each([
  ['', { code: 'not-svg' }, /empty/],
  ['%PDF-1.7\n', { code: 'not-svg' }, /a PDF/],
  [Buffer.from('89504e470d0a1a0a0000', 'hex'), { code: 'not-svg' }, /a PNG/],
  ['  0\r\nSECTION\r\n  2\r\nHEADER', { code: 'bad-dxf' }, /ends too soon/],
  ['<html><svg/></html>', { code: 'not-svg' }, /root is <html>/],
  ['<svg>\n<g>\n<path d="M 0', { code: 'malformed-xml', line: 3, column: 12 }, /cut short/],
  ['<svg>\n<g></a></svg>', { code: 'malformed-xml', line: 2, column: 7 }, /close tag/],
  ['<svg id="&nope;"/>', { code: 'malformed-xml', line: 1 }, /entity/],
  [gzipSync(PLAIN).subarray(0, 60), { code: 'bad-encoding' }, /cut short/],
])('%j is refused as what it is', async (input, fields, message) => {
  await expect(convert(input)).rejects.toMatchObject({
    ...fields,
    message: expect.stringMatching(message),
  });
});

describe('limits', () => {
  const levels = (make) => Array.from({ length: 12 }, (_, i) => make(i + 1, i)).join('');
  const entityBomb = (first) =>
    `<!DOCTYPE svg [<!ENTITY e0 "${first}">${levels((n, m) => `<!ENTITY e${n} "${`${first[0] === '<' ? '<g/>' : ''}&e${m};`.repeat(10)}">`)}]><svg>&e12;</svg>`;

  test.each([
    ['file size', PLAIN + ' '.repeat(2000), { maxFileSize: 0.001 }, /--max-file-size/],
    ['unzipped size', gzipSync(PLAIN + ' '.repeat(3e6)), { maxFileSize: 1 }, /unzipped/],
    ['depth', page('<g>'.repeat(100_000)), {}, /nested more than 512/],
    [
      'a chain of use',
      page(Array.from({ length: 5000 }, (_, i) => `<use id="u${i}" href="#u${i + 1}"/>`).join('')),
      {},
      /nested/,
    ],
    ['entities of text', entityBomb('ha'), {}, /entities expand/],
    ['entities of markup', entityBomb('<g/>'), {}, /entities expand/],
    [
      'use',
      page(
        `<path id="g0" d="M 0 0 H 1"/>${levels((n, m) => `<g id="g${n}">${`<use href="#g${m}"/>`.repeat(10)}</g>`)}`,
      ),
      {},
      /--max-copies/,
    ],
    [
      'dashes',
      page('<path d="M 0 0 H 99" stroke="red" stroke-dasharray="1e-9"/>'),
      { dashes: true },
      /--max-copies/,
    ],
    ['an enormous coordinate', page('<path d="M 0 0 C 1e30 0 0 1 1 1"/>'), {}, /coordinate/],
    ['a large coordinate', page('<path d="M 0 0 H 1e12"/>'), {}, /coordinate/],
    [
      'a transform that overflows',
      page(`<path d="M 1 1 H 2" transform="${'scale(1e38) '.repeat(9)}"/>`),
      {},
      /coordinate/,
    ],
  ])('%s', async (_, input, options, message) => {
    await expect(convert(input, options)).rejects.toMatchObject({
      code: 'limit',
      message: expect.stringMatching(message),
    });
  });

  test('another file is never opened', async () => {
    const other = new URL('../../fixtures/flag.svg', import.meta.url);
    const svg = `<!DOCTYPE svg [<!ENTITY x SYSTEM "${other}">]>${page(`&x;<use href="${other}#f"/><image href="${other}"/>`)}`;
    expect(await contoursOf(svg)).toEqual([]);
    expect(await codesOf(svg)).toEqual(['not-drawn', 'missing-reference', 'not-drawn', 'empty']);
  });
});
