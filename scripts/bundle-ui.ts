// Bundles the app by itself, so that none of it is in the way of a plain conversion.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Returns the files that went in. */
export async function bundleUi(): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: ['src/app/main.ts', 'src/app/worker.ts', 'src/app/style.css'],
    outdir: 'dist/ui',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    mainFields: ['module', 'main'],
    loader: { '.svg': 'text' },
    legalComments: 'none',
    metafile: true,
  });
  const viewer = readFileSync('src/app/viewer/body.html', 'utf8');
  const page = readFileSync('src/app/index.html', 'utf8');
  writeFileSync(
    'dist/ui/index.html',
    page.replace('<!-- viewer -->', () => viewer),
  );
  return Object.keys(metafile.inputs);
}
