// The page's side of the worker. It does one request at a time, and a new one cancels the old.

import type { Answer, WorkerRequest } from './messages.js';

export class WorkerClient {
  private worker?: Worker;
  private isBusy = false;

  send(request: WorkerRequest, onAnswer: (answer: Answer) => void): void {
    this.cancel();
    this.worker ??= new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    this.isBusy = true;
    this.worker.onmessage = ({ data }: MessageEvent<Answer>): void => {
      this.isBusy = 'progress' in data || 'picture' in data;
      onAnswer(data);
    };
    this.worker.onerror = (event): void => {
      event.preventDefault();
      this.cancel();
      onAnswer({
        failure: {
          message: 'the work stopped. If svgwire ui has been closed, start it again and reload.',
        },
      });
    };
    this.worker.postMessage(request);
  }

  /** Some steps don't pause for seconds, so a busy worker is replaced, not asked. */
  cancel(): void {
    if (!this.isBusy || !this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
