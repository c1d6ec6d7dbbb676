import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/lib/cli.js', import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), 'svgwire-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const REPORT_MEMORY = saved(
  'memory.cjs',
  "if (require('worker_threads').isMainThread) process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
);

/** One whole process: its seconds, and for Node its peak memory in MB. */
export function timed(command, args, options = {}) {
  const start = performance.now();
  const all = command === process.execPath ? ['--require', REPORT_MEMORY, ...args] : args;
  const { status, stderr, output } = spawnSync(command, all, {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
    ...options,
  });
  // 1 is what `check` returns for a drawing with faults, and `diff` for a change.
  if (status !== 0 && !(status === 1 && (args.includes('check') || args.includes('diff')))) {
    throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
  }
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

export const svgwire = (...args) => timed(process.execPath, [CLI, ...args, '--quiet']);

/** Runs them in turn, so that a noisy machine slows all alike, and keeps each one's median. */
export function medians(rounds, ...runs) {
  const results = Array.from({ length: rounds }, () => runs.map((run) => run()));
  return runs.map(
    (_, i) => results.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1],
  );
}

export const row = (...cells) =>
  console.log(
    `  ${cells
      .map((cell, i) => String(cell).padEnd(i === 0 ? 48 : 18))
      .join('')
      .trimEnd()}`,
  );
export const cost = ({ seconds, megabytes }) => [
  `${seconds.toFixed(2)} s`,
  megabytes ? `${megabytes.toFixed(0)} MB` : '',
];
