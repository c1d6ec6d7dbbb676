// Walks the model through its blocks, and gives each entity with its place, layer, colour and line type.

import { MAX_DEPTH, tooDeep } from '../../base/limits.js';
import { sum } from '../../base/numbers.js';
import { rotation } from '../../geometry/matrix.js';
import { type Plane, vectorOf } from '../../geometry/plane.js';
import { phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import { BLACK, BY_BLOCK, ownColorOf } from './colors.js';
import { type Block, type DxfDocument, keyIn, nameIn } from './document.js';
import type { LineStyle, LineStyles } from './line-types.js';
import { type DxfRecord, quoted, refuseDxf } from './record.js';
import { ownPlaneOf, placedIn, WORLD } from './space.js';
import { isInvisibleAttribute } from './text/content.js';

/** What an entity has, and an INSERT hands on to its block. */
export interface Setting extends LineStyle {
  readonly plane: Plane;
  readonly layer: string;
  readonly color: string;
  /** The blocks round it, outermost first. */
  readonly groups: readonly string[];
  /** It is invisible or on a frozen layer, which hides a whole block. */
  readonly isFrozen: boolean;
  /** Its layer is off, which in a block hides only what takes that layer. */
  readonly isOff: boolean;
}

const FROZEN = 1;
const EXTERNAL = 4;
const BY_LAYER = 256;

export const isInModel = (entity: DxfRecord): boolean =>
  entity.number(67) !== 1 && /^(MODEL)?$/.test(keyIn(entity, 410));

export class BlockWalker {
  private readonly sizes = new Map<Block, number | 'open'>();

  constructor(
    private readonly document: DxfDocument,
    private readonly styles: LineStyles,
    private readonly warnings: Warnings,
  ) {}

  /** How many entities and tags the blocks add. It is found without expanding them. */
  copiesIn(entities: readonly DxfRecord[], depth = 0): number {
    return sum(entities, (entity) => {
      const block = this.blockOf(entity);
      if (!block) return depth > 0 ? 1 + (entity.vertices?.length ?? entity.codes.length >> 3) : 0;
      const known = this.sizes.get(block);
      if (known === 'open') {
        refuseDxf(`the block ${quoted(nameIn(block.head, 2))} contains itself.`, entity);
      }
      if (depth > MAX_DEPTH) throw tooDeep(entity);
      this.sizes.set(block, 'open');
      const size = known ?? 1 + this.copiesIn(block.entities, depth + 1);
      this.sizes.set(block, size);
      const [columns, rows] = arrayOf(entity);
      return (size + (entity.attributes?.length ?? 0)) * columns * rows;
    });
  }

  *leaves(entities: readonly DxfRecord[], outer: Setting): Generator<[DxfRecord, Setting]> {
    for (const entity of entities) {
      const setting = this.settingOf(entity, outer);
      const block = this.blockOf(entity);
      if (entity.type !== 'INSERT') yield [entity, setting];
      else if (!block || block.head.number(70) & EXTERNAL) this.warnOfMissing(entity, setting);
      if (!block && !entity.attributes) continue;
      const groups = [...outer.groups, nameIn(block?.head ?? entity, 2)];
      yield* this.attributesOf(entity, { ...setting, groups }, block);
      if (!block) continue;
      for (const own of placesOf(entity, block)) {
        yield* this.leaves(block.entities, {
          ...setting,
          groups,
          plane: placedIn(outer.plane, own),
        });
      }
    }
  }

  /** They belong to the block, but are placed already, for the first of an array. */
  private *attributesOf(
    insert: DxfRecord,
    setting: Setting,
    block?: Block,
  ): Generator<[DxfRecord, Setting]> {
    if (!insert.attributes) return;
    const [first] = block ? placesOf(insert, block) : [WORLD];
    for (const { zero } of block ? placesOf(insert, block) : [first]) {
      const shift = { ...WORLD, zero: vectorOf((axis) => zero[axis] - first.zero[axis]) };
      yield* this.leaves(insert.attributes, { ...setting, plane: placedIn(setting.plane, shift) });
    }
  }

  private blockOf(entity: DxfRecord): Block | undefined {
    return entity.type === 'INSERT' ? this.document.blocks.get(keyIn(entity, 2)) : undefined;
  }

  /** In a block, layer 0 stands for the layer of the INSERT. */
  private settingOf(entity: DxfRecord, outer: Setting): Setting {
    const given = nameIn(entity, 8);
    const name = given === '' || given === '0' ? outer.layer : given;
    const layer = this.document.layers.get(name.toUpperCase());
    const isByBlock = entity.number(62, BY_LAYER) === BY_BLOCK;
    const inherited = isByBlock ? outer.color : layer && ownColorOf(layer);
    const isFrozen = ((layer?.number(70) ?? 0) & FROZEN) !== 0;
    return {
      ...outer,
      ...this.styles.of(entity, layer, outer),
      layer: layer ? nameIn(layer, 2) : name,
      color: ownColorOf(entity) ?? inherited ?? BLACK,
      isFrozen:
        outer.isFrozen || isFrozen || entity.number(60) === 1 || isInvisibleAttribute(entity),
      isOff: (layer?.number(62) ?? 0) < 0,
    };
  }

  private warnOfMissing(insert: DxfRecord, { isFrozen }: Setting): void {
    const message = phrase`the block ${quoted(nameIn(insert, 2))} is not in this file, and is left out.`;
    if (!isFrozen) this.warnings.add('missing-reference', message, insert);
  }
}

/** Columns and rows. Without a spacing they would all lie on each other. */
function arrayOf(insert: DxfRecord): number[] {
  return [0, 1].map((axis) =>
    insert.number(44 + axis) === 0 ? 1 : Math.max(1, Math.floor(insert.number(70 + axis))),
  );
}

function* placesOf(insert: DxfRecord, { head }: Block): Generator<Plane> {
  const [cos, sin] = rotation(insert.number(50));
  const turning: Plane = { ...WORLD, zero: insert.vector(10), x: [cos, sin, 0], y: [-sin, cos, 0] };
  const placed = placedIn(ownPlaneOf(insert), turning);
  const scale = vectorOf((axis) => insert.number(41 + axis, 1) || 1);
  const base = head.vector(10);
  const [columns, rows] = arrayOf(insert);
  for (let i = 0; i < columns * rows; i++) {
    const step = [
      (i % columns) * insert.number(44),
      Math.floor(i / columns) * insert.number(45),
      0,
    ];
    const zero = vectorOf((axis) => step[axis] - base[axis] * scale[axis]);
    yield placedIn(placed, { zero, x: [scale[0], 0, 0], y: [0, scale[1], 0], z: [0, 0, scale[2]] });
  }
}

/** `Defpoints` holds the anchors of dimensions, and is never plotted, whatever its flag says. */
export function unplottedIn({ layers }: DxfDocument, used: Iterable<string>): Set<string> {
  const isUnplotted = (key: string): boolean =>
    key === 'DEFPOINTS' || layers.get(key)?.number(290, 1) === 0;
  return new Set([...used].filter((name) => isUnplotted(name.toUpperCase())));
}
