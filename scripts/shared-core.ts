// esbuild makes a chunk of each set of files that the same entries reach, which would cut a plain
// conversion's code into 80 pieces. If every lazy part of the library imports all of that code,
// it stays in a few.
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const CORE = resolve('src/index.ts');
const COMMAND = resolve('src/cli');
/** The code for projects uses some of the library and some of the command, so it imports both. */
const PROJECTS = resolve('src/cli/projects');
const RUN = resolve('src/cli/run.ts');

export const sharedCore: Plugin = {
  name: 'shared-core',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const file = resolve(resolveDir, path).replace(/\.js$/, '.ts');
      const sharesCore = !resolveDir.startsWith(COMMAND) || file.startsWith(PROJECTS);
      return kind === 'dynamic-import' && sharesCore
        ? { path: file, namespace: 'lazy' }
        : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const cores = path.startsWith(PROJECTS) ? [CORE, RUN] : [CORE];
      const imports = cores.map((core) => `import ${JSON.stringify(core)};`).join('');
      return { contents: `${imports} export * from ${JSON.stringify(path)};`, resolveDir: '.' };
    });
  },
};
