#!/usr/bin/env node
// The `svgwire` command. It loads the library only once there is work for it, so that --help is
// quick.
import { parseArguments } from './arguments.js';
import { reportError, Status } from './terminal.js';
import { ownVersion } from './version.js';

async function main(argv: string[]): Promise<number> {
  const request = parseArguments(argv);
  const { command, files, flags } = request;
  if (flags.version) console.log(ownVersion());
  else if (flags.help || command === 'help') {
    const named = command === 'help' ? files[0] : argv.find((word) => word === command);
    console.log((await import('./commands/help.js')).helpText(named));
  } else if (command === 'ui') return (await import('./commands/ui.js')).runUi(request);
  else return (await import('./run.js')).run(command, request);
  return Status.done;
}

// Whoever reads the output may stop early, as `head` does. Other faults reach the code that was
// writing.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) =>
  reportError(error, undefined, process.argv.includes('--debug')),
);
