// The flags that belong to the command alone. The rest are the library's options.
import { text, toggle, whole } from '../options/values.js';

export const COMMANDS = [
  'convert',
  'check',
  'verify',
  'diff',
  'preview',
  'info',
  'ui',
  'help',
] as const;

export const FLAGS = {
  output: {
    ...text('FILE'),
    short: 'o',
    help: 'Write to this file, whose extension picks the format. check, verify, diff, info: the report, as .txt or .json. check, verify, diff: also .html. check: also .sarif, or .xml for JUnit',
  },
  outDir: {
    ...text('DIR'),
    help: 'Write each input to a file of its name in this folder. ui: write the app there, as static files',
  },
  saveProject: {
    ...text('FILE'),
    help: 'Also keep the drawings and options as a project, NAME.svgwire.json, which is taken wherever a drawing is',
  },
  json: { ...toggle, help: 'check, verify, diff, info: report as JSON' },
  all: {
    ...toggle,
    help: 'check, verify, diff: list every finding or change, not the first few of each kind. With --heal, each repair too, also in a conversion',
  },
  jobs: {
    ...whole(1, 256),
    help: 'Convert this many files at a time. Default: one a core, where that pays',
  },
  watch: { ...toggle, help: 'Run again each time an input or its project is saved' },
  noOpen: { ...toggle, help: 'ui, preview: print the address, but open no browser' },
  port: { ...whole(0, 65535), help: 'ui: listen on this port. Default: 7394, or any that is free' },
  quiet: { ...toggle, short: 'q', help: 'Print only errors' },
  debug: { ...toggle, help: 'Print stack traces' },
  help: { ...toggle, short: 'h', help: 'Print this help' },
  version: { ...toggle, short: 'V', help: 'Print the version' },
};

export type Flags = { readonly [K in keyof typeof FLAGS]?: ReturnType<(typeof FLAGS)[K]['parse']> };
