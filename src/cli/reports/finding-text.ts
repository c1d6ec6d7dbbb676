// A finding or a repair in words, as every kind of report gives it.
import { plain } from '../../base/numbers.js';
import type { FindingRecord } from '../../model/finding.js';

/** Empty for one that has no place. */
export const atText = ({ x, y }: FindingRecord, units: string): string =>
  x === undefined || y === undefined ? '' : `at (${plain(x, 3)}, ${plain(y, 3)}) ${units}`;

export const withPlace = (record: FindingRecord, units: string): string =>
  `${record.message}  ${atText(record, units)}`.trimEnd();
