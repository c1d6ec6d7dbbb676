// Runs the library off the page's thread.

import { failureOf, SvgwireError } from '../base/error.js';
import type { Progress } from '../base/task.js';
import { type Options, type Settings, settingsOf } from '../options/settings.js';
import { contentsOf } from '../pipeline/api/contents.js';
import { toBytes, toJob } from '../pipeline/flow.js';
import { outputFor } from '../pipeline/outputs/outputs.js';
import type { Summary } from '../pipeline/outputs/summary.js';
import { verdictText } from '../pipeline/outputs/work-text.js';
import { FORMATS } from '../write/formats.js';
import type { Answer, Made, WorkerRequest } from './messages.js';
import { FOR_PAGE } from './wording.js';

const kernelUrl = new URL('./kernel/', import.meta.url);
/** A browser holds the whole file in memory. */
const LARGEST_FILE = 500e6;

const send = (answer: Answer): void => postMessage(answer);
const host = { kernelUrl, onProgress: (progress: Progress): void => send({ progress }) };

const settingsFor = (options?: Options): Settings => ({
  ...settingsOf({ ...options, ...host }),
  wording: FOR_PAGE,
});

async function answerTo({ kind, bytes, options, pictureOptions }: WorkerRequest): Promise<Answer> {
  if (kind === 'contents') return { contents: await contentsOf(bytes, { ...options, ...host }) };
  const settings = settingsFor(options);
  const picture = { ...settingsFor(pictureOptions), depicts: settings.format };
  const { job, context } = await toJob(bytes, picture);
  send({ picture: (await outputFor(FORMATS.html, job, context)).value });
  return { made: await fileOf(bytes, settings) };
}

async function fileOf(bytes: Uint8Array, settings: Settings): Promise<Made> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let summary: Summary | undefined;
  let size = 0;
  for await (const chunk of toBytes(bytes, settings, (own) => (summary = own))) {
    chunks.push(chunk.slice());
    size += chunk.length;
    if (size > LARGEST_FILE) {
      throw new SvgwireError(
        'limit',
        'the file is over 500 MB, which is too much for a page. Run the command instead.',
      );
    }
  }
  const { warnings = [], verification } = summary ?? {};
  return { file: new Blob(chunks), warnings, verdict: verification && verdictText(verification) };
}

addEventListener('message', ({ data }: MessageEvent<WorkerRequest>) => {
  answerTo(data).then(send, (error) => send({ failure: failureOf(error) }));
});
