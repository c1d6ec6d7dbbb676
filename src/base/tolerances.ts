// The tolerances, each with its reason. Lengths are in mm.

/** The two that a user can set. */
export interface Tolerances {
  /** Points this near are one point. */
  readonly close: number;
  /** Loose ends this near were meant to meet. */
  readonly gap: number;
}

/** Exporters round a clip path and what it frames differently. */
export const EDGE_TOLERANCE = 0.0005;
