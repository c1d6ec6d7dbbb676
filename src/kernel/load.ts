// Reads the files that wasm/prepare.ts wrote, and starts each module once.
import { messageOf, SvgwireError } from '../base/error.js';
import { bind } from './bind.js';
import { Instance, type Image } from './instance.js';
import type { Manifest } from './manifest.js';
import { Kernel } from './scope.js';

/** In a variable, so that a bundler leaves it alone. */
const NODE_FS = 'node:fs';
const OWN_FOLDER = '../../kernel/';
const started = new Map<string, Promise<Kernel>>();

/** `blends` can also round and bevel edges, and takes far longer to load. */
type ModuleName = 'wires' | 'blends';

/** `location` is the folder with the kernel's files; by default, the package's own. */
export function loadKernel(location?: string | URL, name: ModuleName = 'wires'): Promise<Kernel> {
  const folder =
    location === undefined
      ? new URL(OWN_FOLDER, import.meta.url)
      : new URL(String(location).replace(/\/?$/, '/'), globalThis.location?.href ?? 'file:///');
  const key = folder.href + name;
  const kernel =
    started.get(key) ??
    start(folder, name).catch((cause: unknown) => {
      started.delete(key);
      const advice =
        folder.protocol === 'file:'
          ? 'In a checkout, run "npm run build".'
          : "Serve the package's kernel folder, and give its address as kernelUrl.";
      throw new SvgwireError('kernel', `the kernel did not start: ${messageOf(cause)}. ${advice}`, {
        cause,
      });
    });
  started.set(key, kernel);
  return kernel;
}

/**
 * Starts the kernel ahead of the job that will need it, which is also the one to report a failure.
 */
export function warmUp(): void {
  loadKernel().catch(() => {});
}

async function start(folder: URL, name: ModuleName): Promise<Kernel> {
  const source = folder.protocol === 'file:' ? await disk(folder) : web(folder);
  const [module, json, image] = await Promise.all([
    source.read(`${name}.wasm`).then(WebAssembly.compile),
    source.read(`${name}.json`),
    source.image(),
  ]);
  const manifest = JSON.parse(new TextDecoder().decode(json)) as Manifest;
  const instance = await Instance.start(module, image, manifest);
  return new Kernel(instance, bind(instance, manifest));
}

interface Source {
  read(name: string): Promise<Uint8Array<ArrayBuffer>>;
  image(): Promise<Image>;
}

async function disk(folder: URL): Promise<Source> {
  const fs = (await import(
    /* @vite-ignore */ /* webpackIgnore: true */ NODE_FS
  )) as typeof import('node:fs');
  // Straight into the kernel's memory, which spares a copy of 12 MB.
  const image: Image = (into, from) => {
    const file = fs.openSync(new URL('memory.bin', folder), 'r');
    const size = fs.readSync(file, into, 0, into.length, from);
    fs.closeSync(file);
    return size;
  };
  return { read: async (name) => fs.readFileSync(new URL(name, folder)), image: async () => image };
}

function web(folder: URL): Source {
  const read = async (name: string): Promise<Uint8Array<ArrayBuffer>> => {
    const response = await fetch(new URL(name, folder));
    if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  };
  const imageOf =
    (bytes: Uint8Array): Image =>
    (into, from) => {
      const part = bytes.subarray(from, from + into.length);
      into.set(part);
      return part.length;
    };
  return { read, image: () => read('memory.bin').then(imageOf) };
}
