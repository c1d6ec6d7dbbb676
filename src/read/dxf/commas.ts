// Numbers with a decimal comma, which a program writes if it follows its user's locale.

import { count } from '../../base/numbers.js';
import type { Warnings } from '../../model/warnings.js';
import { quoted, refuseDxf, type Value } from './record.js';
import { holdsNumber, type TagSource } from './tags.js';

const WITH_COMMA = /^[+-]?(\d+,\d*|,\d+)(e[+-]?\d+)?$/i;
const LIKE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

export class DecimalCommas {
  private first?: { value: string; line?: number };
  private total = 0;
  private hasPoints = false;
  private mayBeThousands = true;

  /** The tag's value, with a point for a decimal comma. */
  valueIn({ value, line }: TagSource, code: number): Value {
    if (typeof value !== 'string') return value;
    this.hasPoints ||= value.includes('.') && holdsNumber(code);
    if (!value.includes(',') || !holdsNumber(code) || !WITH_COMMA.test(value)) return value;
    this.first ??= { value, line };
    this.total++;
    this.mayBeThousands &&= LIKE_THOUSANDS.test(value);
    return value.replace(',', '.');
  }

  /** Refuses a file in which every comma may as well part thousands. */
  report(warnings: Warnings): void {
    const { first } = this;
    if (!first) return;
    const { value, line } = first;
    if (this.hasPoints && this.mayBeThousands) {
      const fault = `${quoted(value)} may have a decimal comma, or one between thousands, since other numbers have points.`;
      refuseDxf(`${fault} Export the DXF without commas.`, first, 'decimal-comma');
    }
    const subject = count(this.total, 'number has', 'numbers have');
    const message = `${subject} a decimal comma: ${quoted(value)} is read as ${Number(value.replace(',', '.'))}.`;
    warnings.add('decimal-comma', message, { line });
  }
}
