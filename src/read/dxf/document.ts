// The sections of a DXF that bear on its drawing.

import type { Task } from '../../base/task.js';
import { phrase } from '../../model/message.js';
import type { Warnings } from '../../model/warnings.js';
import { DecimalCommas } from './commas.js';
import { unescaped } from './encoding.js';
import { DxfRecord, quoted, refuseDxf } from './record.js';
import type { TagSource } from './tags.js';
import { isTemplate } from './text/content.js';

export interface Block {
  readonly head: DxfRecord;
  readonly entities: DxfRecord[];
}

/** Names are matched without regard to case, so the keys are in capitals. */
export interface DxfDocument {
  /** Each variable as a record. */
  readonly header: Map<string, DxfRecord>;
  readonly layers: Map<string, DxfRecord>;
  readonly lineTypes: Map<string, DxfRecord>;
  readonly styles: Map<string, DxfRecord>;
  readonly blocks: Map<string, Block>;
  readonly entities: DxfRecord[];
  readonly groups: DxfRecord[];
}

const COMMENT = 999;
/** The tags after this one belong to another object. */
const EMBEDDED = 101;

export const nameIn = (record: DxfRecord, code: number): string =>
  unescaped(record.text(code) ?? '');
export const keyIn = (record: DxfRecord, code: number): string =>
  nameIn(record, code).toUpperCase();

export function* parseDxf(tags: TagSource, warnings: Warnings): Task<DxfDocument> {
  const sections = new Sections();
  const commas = new DecimalCommas();
  const finished = (): DxfDocument => {
    commas.report(warnings);
    warnOfStrays(sections.strays, warnings);
    return sections.document;
  };
  let count = 0;
  for (const record of recordsIn(tags, commas)) {
    if (count++ % 1024 === 0) yield { stage: 'parsing', fraction: tags.fraction };
    if (record.type === 'EOF' && !sections.open) {
      if (sections.hasEntities) return finished();
      refuseDxf('the DXF has no ENTITIES section.', record);
    }
    sections.add(record);
  }
  if (sections.open || !sections.hasEntities) {
    refuseDxf('the DXF ends too soon: it is cut off.', tags);
  }
  warnings.add('no-eof', 'the DXF has no EOF mark, but its entities are whole.', tags);
  return finished();
}

function warnOfStrays(variables: readonly DxfRecord[], warnings: Warnings): void {
  if (variables.length === 0) return;
  const names = variables.slice(0, 5).map(({ type }) => quoted(type));
  const listed = names.join(', ') + (variables.length > names.length ? ' and more' : '');
  const message = phrase`header variables outside the HEADER section are left out: ${listed}.`;
  warnings.add('stray-header', message, variables[0]);
}

/** A header's variables are records too. */
function* recordsIn(tags: TagSource, commas: DecimalCommas): Generator<DxfRecord> {
  let record: DxfRecord | undefined;
  for (let code = tags.nextCode(); code !== undefined; code = tags.nextCode()) {
    if (code === 0 || (code === 9 && String(tags.value).startsWith('$'))) {
      if (record) yield record;
      record = new DxfRecord(String(tags.value).toUpperCase(), tags.line, tags.byte);
      // Some programs leave bytes after it, which are no tags.
      if (/^EOF\W*$/.test(record.type)) return yield new DxfRecord('EOF', tags.line, tags.byte);
    } else if (record && code === EMBEDDED) {
      record.embedded ??= new DxfRecord(record.type, tags.line, tags.byte);
    } else if (record) {
      const { codes, values } = record.embedded ?? record;
      codes.push(code);
      values.push(commas.valueIn(tags, code));
    } else if (code !== COMMENT) refuseDxf('a DXF must start with a SECTION.', tags);
  }
  if (record) yield record;
}

class Sections {
  readonly document: DxfDocument = {
    header: new Map(),
    layers: new Map(),
    lineTypes: new Map(),
    styles: new Map(),
    blocks: new Map(),
    entities: [],
    groups: [],
  };
  /** Header variables between the sections, or among the entities. */
  readonly strays: DxfRecord[] = [];
  open?: string;
  hasEntities = false;
  private block?: Block;

  add(record: DxfRecord): void {
    const { header, layers, entities, groups } = this.document;
    const { type } = record;
    if (type === 'SECTION' || type === 'ENDSEC' || type === 'EOF') this.mark(record);
    else if (type.startsWith('$') && (this.open ?? 'ENTITIES') === 'ENTITIES') {
      this.strays.push(record);
    } else if (this.open === undefined) {
      refuseDxf(`${quoted(type)} stands outside any SECTION.`, record);
    } else if (this.open === 'HEADER') header.set(type, record);
    else if (this.open === 'ENTITIES') addEntity(entities, record);
    else if (this.open === 'BLOCKS') this.addToBlocks(record);
    else if (type === 'LAYER') layers.set(keyIn(record, 2), record);
    else if (type === 'LTYPE') this.document.lineTypes.set(keyIn(record, 2), record);
    else if (type === 'STYLE') this.document.styles.set(keyIn(record, 2), record);
    else if (type === 'GROUP') groups.push(record);
  }

  private mark(record: DxfRecord): void {
    if (record.type !== 'ENDSEC' && this.open === 'ENTITIES') {
      refuseDxf('the ENTITIES section has no ENDSEC, so some of it may be missing.', record);
    }
    this.hasEntities ||= this.open === 'ENTITIES';
    this.open = record.type === 'SECTION' ? keyIn(record, 2) : undefined;
  }

  private addToBlocks(record: DxfRecord): void {
    if (record.type === 'BLOCK') {
      this.block = { head: record, entities: [] };
      this.document.blocks.set(keyIn(record, 2), this.block);
    } else if (record.type === 'ENDBLK') this.block = undefined;
    else if (this.block && !isTemplate(record)) addEntity(this.block.entities, record);
  }
}

function addEntity(entities: DxfRecord[], record: DxfRecord): void {
  const last = entities.at(-1);
  if (record.type === 'VERTEX' && last?.type === 'POLYLINE') (last.vertices ??= []).push(record);
  else if (record.type === 'ATTRIB' && last?.type === 'INSERT') {
    (last.attributes ??= []).push(record);
  } else if (record.type !== 'SEQEND') entities.push(record);
}
