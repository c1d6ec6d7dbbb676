import type { FillRule } from '../../geometry/search/outline.js';
import type { DrawnContour } from '../../model/drawn.js';

export type WindingRule = FillRule | 'positive';

export interface Operands {
  readonly subject: readonly DrawnContour[];
  readonly rule: WindingRule;
  readonly tool?: readonly DrawnContour[];
  readonly keep?: 'inside' | 'outside';
  /** The least and the most area that the result can have, where the caller knows them. */
  readonly bounds?: readonly [least: number, most: number];
}
