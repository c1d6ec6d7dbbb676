// esbuild makes a chunk of each set of files that the same entries reach, which would cut a plain
// conversion's code into 80 pieces. If every lazy part of the library imports all of that code,
// it stays in a few.
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const CORE = resolve('src/index.ts');
const COMMAND = resolve('src/cli');

export const sharedCore: Plugin = {
  name: 'shared-core',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const file = resolve(resolveDir, path).replace(/\.js$/, '.ts');
      const isLazy = kind === 'dynamic-import' && !resolveDir.startsWith(COMMAND);
      return isLazy ? { path: file, namespace: 'lazy' } : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `import ${JSON.stringify(CORE)}; export * from ${JSON.stringify(path)};`,
      resolveDir: '.',
    }));
  },
};
