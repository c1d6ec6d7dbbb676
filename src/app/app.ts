// From each change, through the worker, to the picture and the file.

import { capitalized } from '../model/message.js';
import type { Contents } from '../pipeline/api/contents.js';
import { forgetDrawing, situationOf, store, storedChoices } from './choices.js';
import {
  commandOf,
  flagsOf,
  optionsOf,
  outputNameOf,
  pictureOptionsOf,
  readingFlagsOf,
} from './command.js';
import type { Name } from './fields.js';
import { Form } from './form.js';
import type { Answer, WorkerRequest } from './messages.js';
import { showOperations } from './operations.js';
import { PictureFrame } from './picture.js';
import { Result } from './result.js';
import { byId } from './viewer/dom.js';
import { errorText } from './wording.js';
import { WorkerClient } from './worker-client.js';

/** In ms: how long typing must pause before work starts. */
const PAUSE = 250;

interface OpenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export class App {
  readonly choices = storedChoices();
  private readonly form = new Form(this.choices, () => this.changed());
  private readonly result = new Result();
  private readonly worker = new WorkerClient();
  private readonly frame = new PictureFrame();
  private file?: OpenFile;
  private contents?: Contents;
  /** The flags that `contents` was read with. */
  private readWith?: string;
  private timer = 0;

  open(file: OpenFile): void {
    this.file = file;
    this.contents = undefined;
    this.readWith = undefined;
    const known = this.choices.drawing;
    const isEdited = known !== keyOf(file) && known?.replace(/ \d+$/, '') === file.name;
    if (known !== keyOf(file)) forgetDrawing(this.choices);
    byId('edited').hidden = !isEdited;
    this.frame.clear();
    byId('operations').hidden = true;
    byId('file-name').textContent = file.name;
    document.title = `${file.name} · svgwire`;
    this.changed(0);
  }

  /** The format or the machine decides what a row can do. */
  retooled(): void {
    if (this.contents) showOperations(this.contents, this.choices, () => this.changed(0));
    this.changed(0);
  }

  refuse(message: string): void {
    byId('fault').textContent = message;
  }

  private changed(pause = PAUSE): void {
    const { file, contents, choices } = this;
    store(choices);
    this.form.update(situationOf(choices, contents));
    clearTimeout(this.timer);
    this.worker.cancel();
    if (!file) return;
    this.frame.dim();
    const command = contents && commandOf(file.name, flagsOf(choices, contents), choices);
    this.result.begin(command, outputNameOf(file.name, choices.format));
    this.timer = window.setTimeout(() => this.work(file), pause);
  }

  private work(file: OpenFile): void {
    const reading = readingFlagsOf(this.choices);
    if (this.contents && this.readWith === String(reading)) return this.make(file, this.contents);
    const request: WorkerRequest = {
      kind: 'contents',
      bytes: file.bytes,
      options: optionsOf(reading, this.choices),
    };
    this.worker.send(request, (answer) => {
      if (!('contents' in answer)) return this.hear(answer);
      this.readWith = String(reading);
      this.take(answer.contents, file);
    });
  }

  /** The suggestions are filled in once, so that they never undo what the user chose. */
  private take(contents: Contents, file: OpenFile): void {
    const { choices } = this;
    this.contents = contents;
    if (choices.drawing !== keyOf(file)) {
      for (const [name, { value }] of Object.entries(contents.suggested)) {
        choices.values[name as Name] = value;
      }
      choices.drawing = keyOf(file);
    }
    this.retooled();
  }

  private make({ name, bytes }: OpenFile, contents: Contents): void {
    const { format } = this.choices;
    const options = {
      ...optionsOf(flagsOf(this.choices, contents), this.choices),
      format,
      title: format === 'html' ? name : undefined,
    };
    let told = new Set<string>();
    this.worker.send(
      {
        kind: 'job',
        bytes,
        options,
        pictureOptions: pictureOptionsOf({ ...options, title: name }),
      },
      (answer) => {
        if ('picture' in answer) {
          told = new Set(answer.picture.marks.map(({ code }) => code));
          const marks = answer.picture.marks.map((mark) => ({
            ...mark,
            message: capitalized(mark.message),
          }));
          this.frame.show({ ...answer.picture, marks });
        } else if ('made' in answer) {
          this.result.finish(answer.made, outputNameOf(name, format), told);
        } else this.hear(answer);
      },
    );
  }

  private hear(answer: Answer): void {
    if ('progress' in answer) this.result.report(answer.progress);
    if (!('failure' in answer)) return;
    const { code, message, line } = answer.failure;
    if (code === 'bad-option') this.form.showFault(message);
    const place = line ? `Line ${line}: ` : '';
    this.result.fail(place + errorText(message));
  }
}

/** A file that was edited since needs new suggestions. */
const keyOf = ({ name, bytes }: OpenFile): string => `${name} ${bytes.length}`;
