// What the page and its worker say to each other.

import type { Failure } from '../base/error.js';
import type { Progress } from '../base/task.js';
import type { Warning } from '../model/warnings.js';
import type { Options } from '../options/settings.js';
import type { Contents } from '../pipeline/api/contents.js';
import type { PageData } from '../write/page-data.js';

export interface WorkerRequest {
  /** `contents` asks what the file holds. `job` asks for its picture, and then its file. */
  readonly kind: 'contents' | 'job';
  readonly bytes: Uint8Array;
  readonly options: Options;
  readonly pictureOptions?: Options;
}

export interface Made {
  readonly file: Blob;
  readonly warnings: readonly Warning[];
  /** For a program: what reading it back has found. */
  readonly verdict?: string;
}

/** The last three end a request. */
export type Answer =
  | { readonly progress: Progress }
  | { readonly picture: PageData }
  | { readonly contents: Contents }
  | { readonly made: Made }
  | { readonly failure: Failure };
