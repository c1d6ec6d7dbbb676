// As much of an operating system as the kernel's writers need: files that are written once, into
// our own memory.
import type { Imports, Runtime } from './runtime.js';

const FILE = 3;
const NO_SUCH_FILE = 44;
const NOT_A_TERMINAL = 59;
const CAN_NOT_SEEK = 70;
const WRITING = 3;

export class Files {
  private chunks: Uint8Array[] = [];

  constructor(private readonly runtime: Runtime) {}

  /** What has been written since the last call. */
  take(): Uint8Array[] {
    return this.chunks.splice(0);
  }

  imports(): Imports {
    const { runtime } = this;
    return {
      syscall_openat: (_folder, _path, flags) => (flags & WRITING ? FILE : -NO_SUCH_FILE),
      syscall_stat64: () => -NO_SUCH_FILE,
      syscall_faccessat: () => -NO_SUCH_FILE,
      syscall_fcntl64: () => 0,
      syscall_ioctl: () => -NOT_A_TERMINAL,
      // The STEP writer asks for the date and the machine's name, for a header that we don't keep.
      emscripten_date_now: () => 0,
      emscripten_get_now: () => 0,
      emscripten_get_now_is_monotonic: () => 1,
      tzset_js: () => {},
      localtime_js: (_time, fields) =>
        new Int32Array(runtime.bytes.buffer, fields, 9).set([0, 0, 0, 1, 0, 100, 6, 0, 0]),
      gethostbyname: () => 0,
      fd_seek: () => CAN_NOT_SEEK,
      fd_close: () => 0,
      // What the kernel says on its standard output goes nowhere.
      fd_write: (file, list, count, written) => {
        let total = 0;
        for (let at = list; at < list + 8 * count; at += 8) {
          const start = runtime.word(at);
          const size = runtime.word(at + 4);
          if (file === FILE) this.chunks.push(runtime.bytes.slice(start, start + size));
          total += size;
        }
        runtime.view.setUint32(written, total, true);
        return 0;
      },
    };
  }
}
