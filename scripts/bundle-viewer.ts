// Bundles the preview page's parts into build/, from where the HTML writer takes them as text.
import { copyFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Returns the files that went in. */
export async function bundleViewer(): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: {
      main: 'src/app/viewer/main.ts',
      solid: 'src/app/viewer/solid-main.ts',
      style: 'src/app/viewer/style.css',
    },
    outdir: 'build',
    outExtension: { '.js': '.txt', '.css': '.txt' },
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
  });
  copyFileSync('src/app/viewer/body.html', 'build/body.txt');
  return Object.keys(metafile.inputs);
}
