// What is done to some shapes, with which tool and settings. Lengths are in mm.
import type { OperationKind, Source } from './drawing.js';
import type { Cutting, Tool } from './machine.js';

export interface Operation extends Cutting {
  readonly kind: OperationKind;
  readonly tool: Tool;
  /** Whether the machine stops for the operator to put that tool in. */
  readonly pauses: boolean;
  /** For HPGL, where it was chosen. */
  readonly pen?: number;
  /** Of each pass, below the stock's top. */
  readonly depths: readonly number[];
  /** In degrees: the steepest descent into uncut stock. */
  readonly ramp?: number;
  /** Rings are made for climbing as the page is seen. */
  readonly isReversed: boolean;
  readonly hasDogbones: boolean;
  /** Whether a round hole as wide as the tool is drilled. */
  readonly drillsHoles: boolean;
  readonly tabs?: Tabs;
  /** Whether it goes deep enough to take something off a tab. */
  readonly reachesTabs: boolean;
  readonly hatching?: Hatching;
  /** Between a pocket's rings, as a share of the tool. Absent where it stays as its outline. */
  readonly stepOver?: number;
}

export interface Tabs {
  readonly count: number;
  /** Of the material that remains. */
  readonly width: number;
  /** Absent where the tool can't ride over a tab, and leaves a gap. */
  readonly height?: number;
}

export interface Hatching {
  readonly spacing: number;
  readonly angles: readonly number[];
  /** Whether the outlines are left out. */
  readonly only?: boolean;
}

/** The same object for shapes that are worked alike. */
export type OperationOf = (source: Source) => Operation;
