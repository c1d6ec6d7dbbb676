import { readFileSync } from 'node:fs';

/** The path is from the bundle, whose files all lie in dist/lib. */
export function ownVersion(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
