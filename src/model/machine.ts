// What does the work. Lengths are in mm, and feeds in mm a minute.
import type { Dialect } from './dialects.js';

export type MachineKind = 'laser' | 'router' | 'pen' | 'servo';

export interface Tool {
  /** From 1. */
  readonly number: number;
  /** The width of its cut, or 0 where that is not known. */
  readonly diameter: number;
}

/** How hard a tool works, and the lines of G-code that switch it, with their placeholders. */
export interface Cutting {
  readonly feed: number;
  readonly plungeFeed?: number;
  /** The S word. */
  readonly power?: number;
  /** Of the last pass. */
  readonly depth?: number;
  readonly toolOn: readonly string[];
  readonly toolOff: readonly string[];
  /** Whether the dialect switches a beam in its own way, in place of that code. */
  readonly hasPlainBeam: boolean;
}

export const MACHINE_CODE = ['begin', 'end', 'onPause', 'spinUp', 'spinDown'] as const;

export interface Machine extends Record<(typeof MACHINE_CODE)[number], readonly string[]> {
  readonly kind: MachineKind;
  readonly name: string;
  readonly dialect: Dialect;
  readonly bed?: { readonly width: number; readonly height: number };
  readonly safeHeight?: number;
  readonly travelFeed?: number;
  /** In mm/s². */
  readonly acceleration?: number;
  /** How long it takes to turn the tool on and off again. */
  readonly toolSeconds: number;
  /** What holds before the first operation and after the last. */
  readonly idle: Cutting;
}

export const USUAL_TRAVEL_FEED = 4000;
