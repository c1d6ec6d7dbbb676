// One page that needs nothing else. scripts/bundle-viewer.ts makes the imported files from the viewer.
import body from '../../build/body.txt?raw';
import script from '../../build/main.txt?raw';
import solidScript from '../../build/solid.txt?raw';
import style from '../../build/style.txt?raw';
import { escapeMarkup } from '../base/markup.js';
import type { PageData } from './page-data.js';

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function write(data: PageData): string[] {
  const scripts = data.solids?.length ? [script, solidScript] : [script];
  return [
    `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n',
    `<title>${escapeMarkup(data.title)}</title>\n<style>${style}</style>\n<body>\n${body}`,
    // Without a "<", no text can end the element.
    `<script id="data" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>\n`,
    ...scripts.map((code) => `<script>${code}</script>\n`),
  ];
}
