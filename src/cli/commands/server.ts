// Serves a fixed list of files, to this computer alone.

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname } from 'node:path';
import { SvgwireError } from '../../base/error.js';
import { escapeMarkup } from '../../base/markup.js';

const LOOPBACK = '127.0.0.1';
/** The browser keeps the page's settings by port, so the same one is tried first. */
const USUAL_PORT = 7394;
const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
};
const HEADERS = {
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
};

interface Served {
  readonly status: number;
  readonly body?: Uint8Array | string;
  readonly type?: string;
}

/** Returns its address. The drawing is read afresh for each load of the page. */
export async function serve(
  files: ReadonlyMap<string, string>,
  drawing?: string,
  port?: number,
): Promise<string> {
  const portNow = (): number => (server.address() as AddressInfo).port;
  const server = createServer(async (request, response) => {
    const served =
      refusalOf(request, portNow()) ?? (await fileFor(request.url ?? '', files, drawing));
    const { status, body, type = 'application/octet-stream' } = served;
    response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), 'listening');
  await listen(port ?? USUAL_PORT).catch((cause: unknown) => {
    if (port === undefined) return listen(0);
    throw new SvgwireError('io', `can't listen on port ${port}. Give another --port.`, { cause });
  });
  return `http://${LOOPBACK}:${portNow()}/`;
}

/** A web site can point a name of its own at this address, and would send that name as the host. */
function refusalOf({ headers, method }: IncomingMessage, port: number): Served | undefined {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  if (!hosts.includes(headers.host?.toLowerCase() ?? '')) return { status: 403 };
  return method === 'GET' || method === 'HEAD' ? undefined : { status: 405 };
}

async function fileFor(
  url: string,
  files: ReadonlyMap<string, string>,
  drawing?: string,
): Promise<Served> {
  const name = url.replace(/^\/|\?.*/g, '') || 'index.html';
  const path = name === 'drawing' ? drawing : files.get(name);
  const bytes = path && (await readFile(path).catch(() => undefined));
  if (!bytes) return { status: 404 };
  const type = TYPES[extname(name)];
  if (name !== 'index.html' || !drawing) return { status: 200, type, body: bytes };
  const named = (): string => `content="${escapeMarkup(basename(drawing))}"`;
  return { status: 200, type, body: bytes.toString().replace('content=""', named) };
}
