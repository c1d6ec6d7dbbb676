// Line types and weights, which an entity may have itself, or take from its layer or its block.
import { remembered } from '../../base/lists.js';
import { IDENTITY } from '../../geometry/matrix.js';
import type { LineType, Source } from '../../model/drawing.js';
import type { Dashes } from '../../model/untrimmed.js';
import { type DxfDocument, keyIn, nameIn } from './document.js';
import type { DxfRecord } from './record.js';

export type LineStyle = Pick<Source, 'lineType' | 'lineWeight'>;

const WEIGHT = { byLayer: -1, byBlock: -2, perMm: 100 };
/** Some programs name a standard line type, and leave its table out or empty. */
const STANDARD = /^(DASH|DOT|CENT(ER|RE)|HIDDEN|PHANTOM|DIVIDE|BORDER|ACAD_ISO)/;
/** In mm, for such a one. */
const USUAL_PATTERN = [6, -3];

export class LineStyles {
  private readonly types = new Map<string, LineType | undefined>();

  constructor(
    private readonly document: DxfDocument,
    /** In mm. */
    private readonly unit: number,
  ) {}

  of(entity: DxfRecord, layer: DxfRecord | undefined, block: LineStyle): LineStyle {
    return {
      lineType: this.typeOf(entity, layer, block),
      lineWeight: weightOf(entity, layer, block),
    };
  }

  private typeOf(
    entity: DxfRecord,
    layer: DxfRecord | undefined,
    block: LineStyle,
  ): LineType | undefined {
    const key = keyIn(entity, 6);
    const holder = key === '' || key === 'BYLAYER' ? layer : entity;
    const type = key === 'BYBLOCK' ? block.lineType : holder && this.named(nameIn(holder, 6));
    const scale = type && entity.number(48, 1);
    return scale && scale > 0 && scale !== 1 ? { ...type, scale } : type;
  }

  private named(name: string): LineType | undefined {
    const key = name.toUpperCase();
    if (/^(|CONTINUOUS|BYLAYER|BYBLOCK)$/.test(key)) return undefined;
    return remembered(this.types, key, () => {
      const { lineTypes, header } = this.document;
      const record = lineTypes.get(key);
      const mm = this.unit * (Math.abs(header.get('$LTSCALE')?.number(40) ?? 0) || 1);
      const given = record?.numbers(49).map((length) => length * mm) ?? [];
      const fallback = given.length === 0 && STANDARD.test(key) ? USUAL_PATTERN : [];
      return {
        name: record ? nameIn(record, 2) : name,
        pattern: given.some((length) => length < 0) ? given : fallback,
      };
    });
  }
}

/** A weight below 0 is some default, which the file does not state. */
function weightOf(
  entity: DxfRecord,
  layer: DxfRecord | undefined,
  block: LineStyle,
): number | undefined {
  const own = entity.number(370, WEIGHT.byLayer);
  if (own === WEIGHT.byBlock) return block.lineWeight;
  const weight = own === WEIGHT.byLayer ? (layer?.number(370, -1) ?? -1) : own;
  return weight < 0 ? undefined : weight / WEIGHT.perMm;
}

/** For `--dashes`, in units of so many mm. Nothing for a solid line. */
export function dashesOf({ pattern, scale = 1 }: LineType, unit: number): Dashes | undefined {
  const lengths = [0];
  for (const length of pattern) {
    const isDrawing = lengths.length % 2 === 1;
    if (length >= 0 !== isDrawing) lengths.push(0);
    lengths[lengths.length - 1] += (Math.abs(length) * scale) / unit;
  }
  if (lengths.length === 1) return undefined;
  const even = lengths.length % 2 ? [...lengths, 0] : lengths;
  return { pattern: even, offset: 0, measure: IDENTITY, dots: pattern.includes(0) };
}
