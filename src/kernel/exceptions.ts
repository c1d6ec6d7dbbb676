// C++ exceptions, as Emscripten's compiled code expects its host to run them.
import type { Imports, Runtime } from './runtime.js';

/**
 * Exception objects are never freed one by one: the end of the scope takes them with everything
 * else.
 */
export class Exceptions {
  /** By each exception's address. */
  private readonly types = new Map<number, number>();
  private readonly handling: number[] = [];
  private last = 0;
  private matchedType = 0;
  /**
   * A failure of the host. Unwinding meets it as an exception, but no C++ handler may swallow it.
   */
  private fatal?: Error;

  constructor(private readonly runtime: Runtime) {}

  reset(): void {
    this.types.clear();
    this.handling.length = 0;
    this.fatal = undefined;
  }

  fail(message: string): never {
    this.fatal ??= new Error(message);
    throw this.fatal;
  }

  imports(): Imports {
    const match = (...types: number[]): number => this.match(types);
    return {
      cxa_allocate_exception: (size) => this.runtime.exports.malloc(size),
      cxa_free_exception: () => 0,
      cxa_throw: (address, type) => {
        this.types.set(address, type);
        this.raise(address);
      },
      resumeException: (address) => this.raise(address),
      cxa_rethrow: () => this.raise(this.handling.at(-1) ?? 0),
      cxa_begin_catch: (address) => {
        this.handling.push(address);
        return address;
      },
      cxa_end_catch: () => {
        this.handling.pop();
      },
      cxa_uncaught_exceptions: () => 0,
      cxa_find_matching_catch_2: match,
      cxa_find_matching_catch_3: match,
      cxa_find_matching_catch_4: match,
      cxa_find_matching_catch_5: match,
      llvm_eh_typeid_for: (type) => type,
      getTempRet0: () => this.matchedType,
      setTempRet0: (value) => {
        this.matchedType = value;
      },
    };
  }

  private raise(address: number): never {
    this.last = address;
    throw new Error(this.describe(address));
  }

  private match(handlers: number[]): number {
    if (this.fatal) throw this.fatal;
    const address = this.last;
    const type = this.types.get(address) ?? 0;
    const { exports } = this.runtime;
    const slot = exports.malloc(4);
    const catches = (handler: number): boolean => {
      this.runtime.view.setUint32(slot, address, true);
      return handler !== 0 && exports.cxa_can_catch(handler, type, slot) !== 0;
    };
    this.matchedType = handlers.find(catches) ?? type;
    exports.free(slot);
    return address;
  }

  /**
   * The class name from the type_info, and for a Standard_Failure the text that follows its
   * reference count.
   */
  private describe(address: number): string {
    const type = this.types.get(address) ?? 0;
    const { runtime } = this;
    const mangled = runtime.text(runtime.word(type + 4));
    const message = /^\d/.test(mangled) ? runtime.word(address + 8) : 0;
    const text = message > 0 && message < runtime.heapTop ? runtime.text(message + 4) : '';
    return mangled.replace(/^\D*\d+/, '') + (text ? `: ${text}` : '');
  }
}
