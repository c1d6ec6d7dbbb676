import { messageOf, SvgwireError } from '../base/error.js';
import { nameOf, type Source } from '../model/drawing.js';
import { type Bindings, addressOf } from './bind.js';
import type { Instance } from './instance.js';

/**
 * The right to call OpenCascade. Every object made through it is freed when the scope ends, and its
 * handle dies.
 */
export class Scope {
  /** The shape being worked on, which a failure names. */
  subject?: Source;
  private readonly epoch: number;
  private readonly shared = new Map<unknown, unknown>();

  constructor(
    private readonly instance: Instance,
    private readonly bindings: Bindings,
  ) {
    this.epoch = instance.epoch;
  }

  get oc(): Bindings {
    if (this.epoch !== this.instance.epoch) {
      throw new Error('a kernel scope was used after it had ended');
    }
    return this.bindings;
  }

  /** A view of the items of one of the kernel's arrays, `width` numbers each. Good until the next call. */
  contentsOf<T>(
    array: object,
    View: new (buffer: ArrayBufferLike, at: number, length: number) => T,
    width = 1,
  ): T {
    const { instance } = this;
    // An NCollection_Array1 is its lower and upper bounds, a flag, and the address of its items.
    const address = addressOf(array, instance);
    const count = instance.word(address + 4) - instance.word(address) + 1;
    return new View(instance.bytes.buffer, instance.word(address + 12), width * count);
  }

  /** What the kernel has written to a file. */
  takeFile(): Uint8Array[] {
    return this.instance.files.take();
  }

  /** One object for the whole scope, such as a builder or a scratch point. `make` is its key. */
  reuse<T>(make: (oc: Bindings) => T): T {
    if (!this.shared.has(make)) this.shared.set(make, make(this.oc));
    return this.shared.get(make) as T;
  }
}

export class Kernel {
  private busy = false;

  constructor(
    readonly instance: Instance,
    private readonly bindings: Bindings,
  ) {}

  /**
   * `work` is synchronous and returns plain data, so concurrent jobs can't meet inside the kernel.
   */
  withScope<T>(work: (scope: Scope) => T): T {
    if (this.busy) throw new Error('a kernel scope is already open');
    const scope = new Scope(this.instance, this.bindings);
    this.busy = true;
    try {
      return work(scope);
    } catch (error) {
      throw error instanceof SvgwireError ? error : failure(error, scope.subject);
    } finally {
      this.busy = false;
      this.instance.reset();
    }
  }
}

function failure(cause: unknown, subject?: Source): SvgwireError {
  const message = `the kernel failed${subject ? ` on ${nameOf(subject)}` : ''}: ${messageOf(cause)}.`;
  return new SvgwireError('kernel', message, { line: subject?.line, cause });
}
