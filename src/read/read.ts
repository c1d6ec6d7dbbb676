// The first step of every job: from a file to its shapes.
import { SvgwireError } from '../base/error.js';
import type { Runner } from '../base/task.js';
import type { Drawing } from '../model/drawing.js';
import type { UntrimmedDrawing } from '../model/untrimmed.js';
import type { Warnings } from '../model/warnings.js';
import type { DxfOptions } from './dxf/read.js';
import { isDxf } from './dxf/signature.js';
import { fromCode, isDrawing } from './from-code.js';
import type { Parsed } from './parsed.js';
import { openSvg, type ReadOptions } from './svg/read.js';

/** An SVG or DXF file's content, or a drawing from `read` or `drawing`. */
export type Input = string | Uint8Array | ArrayBuffer | Drawing;

export async function parseInput(
  input: Input,
  options: ReadOptions & DxfOptions,
  warnings: Warnings,
  runner: Runner,
): Promise<Parsed<ReadOptions & DxfOptions>> {
  if (isDrawing(input)) return { collect: async (own, told) => fromCode(input, own, told) };
  const content = contentOf(input);
  if (isDxf(content)) {
    return (await import('./dxf/read.js')).openDxf(content, options, warnings, runner);
  }
  if (options.dxfFills) {
    warnings.add('unused-option', "--dxf-fills is for a DXF. An SVG's fills are always read.");
  }
  return openSvg(content, options, warnings, runner);
}

export async function readInput(
  input: Input,
  options: ReadOptions & DxfOptions,
  warnings: Warnings,
  runner: Runner,
): Promise<UntrimmedDrawing> {
  return (await parseInput(input, options, warnings, runner)).collect(options, warnings);
}

export const hasOwnCoordinates = (input: Input): boolean =>
  isDrawing(input) ? input.page?.corner !== undefined : isDxf(contentOf(input));

function contentOf(input: Input): string | Uint8Array {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  const wanted = "an SVG or DXF file's content, as a string or as bytes, or a drawing";
  throw new SvgwireError('not-svg', `the input must be ${wanted}.`);
}
