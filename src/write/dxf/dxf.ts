// DXF of AutoCAD 2007, the first in UTF-8, with the tables and objects that strict readers insist
// on.
import { OWN_DXF } from '../../base/own-dxf.js';
import { isClosed } from '../../geometry/contour.js';
import { ORIGIN } from '../../geometry/point.js';
import type { Curves } from '../../make/sample/curves.js';
import { at, entitiesOf, type Tag } from './entities.js';
import { r12Pieces } from './r12.js';
import { type Entry, lineTypeTags, Styles } from './styles.js';
import { headerTags, section } from './tags.js';

const ROOT = '1';
const GROUPS = '2';
const PLOT_STYLES = '3';
const PLOT_STYLE = '4';
const MODEL = '5';
const PAPER = '6';
const SPACES = [MODEL, PAPER];
const SPACE_NAMES = ['*Model_Space', '*Paper_Space'];
const TEXT_STYLE: Tag[] = [
  [40, 0],
  [41, 1],
  [50, 0],
  [71, 0],
  [42, 2.5],
  [3, 'txt'],
  [4, ''],
];

/** How each entity and object starts. */
const head = (type: string, handle: string, owner: string): Tag[] => [
  [0, type],
  [5, handle],
  [330, owner],
];

function entityHead(type: string, handle: string, owner: string, layer = '0'): Tag[] {
  return [...head(type, handle, owner), [100, 'AcDbEntity'], [8, layer]];
}

export const write = (curves: Curves): Iterable<string> =>
  curves.dxfVersion === 'r12' ? r12Pieces(curves) : new DxfFile(curves).pieces();

/** DXF forbids some characters in a name. */
function legalName(name: string): string {
  return (
    name
      .replace(/[<>/\\":;?*|=`,^%\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, '_')
      .slice(0, 200)
      .trim() || '_'
  );
}

class DxfFile {
  private handles = 16;
  private readonly styles: Styles;
  /** The entities of each closed contour that needs several. */
  private readonly groups: string[][] = [];

  constructor(private readonly curves: Curves) {
    this.styles = new Styles(curves, legalName, 'Continuous');
  }

  *pieces(): Generator<string> {
    yield* this.section('HEADER', [headerTags('AC1021', this.curves.frame.unit)]);
    yield* this.section('CLASSES', []);
    yield* this.section('TABLES', this.tables());
    yield* this.section('BLOCKS', this.blocks());
    yield* this.section('ENTITIES', this.entities());
    yield* this.section('OBJECTS', this.objects());
    yield '0\nEOF\n';
  }

  private section(name: string, records: Iterable<readonly Tag[]>): Iterable<string> {
    return section(name, records, this.curves.decimals);
  }

  private handle(): string {
    return (this.handles++).toString(16).toUpperCase();
  }

  private *tables(): Generator<Tag[]> {
    const { layers, lineTypes } = this.styles;
    const alike = (names: readonly string[], tags: Tag[] = []): Entry[] =>
      names.map((name) => [name, tags]);
    const solids = alike(['ByBlock', 'ByLayer', 'Continuous'], lineTypeTags(''));
    yield this.table('VPORT', 'Viewport');
    yield this.table('LTYPE', 'Linetype', [...solids, ...lineTypes]);
    yield this.table(
      'LAYER',
      'Layer',
      layers.map(([name, tags]) => [name, [...tags, [390, PLOT_STYLE]]]),
    );
    yield this.table('STYLE', 'TextStyle', [['Standard', TEXT_STYLE]]);
    yield this.table('VIEW', 'View');
    yield this.table('UCS', 'UCS');
    yield this.table('APPID', 'RegApp', alike(['ACAD']));
    yield this.table('DIMSTYLE', 'DimStyle', alike(['Standard']));
    yield this.table('BLOCK_RECORD', 'Block', alike(SPACE_NAMES));
  }

  private table(type: string, subclass: string, entries: readonly Entry[] = []): Tag[] {
    const owner = this.handle();
    const records = entries.flatMap(([name, rest], i): Tag[] => [
      [0, type],
      [type === 'DIMSTYLE' ? 105 : 5, type === 'BLOCK_RECORD' ? SPACES[i] : this.handle()],
      [330, owner],
      [100, 'AcDbSymbolTableRecord'],
      [100, `AcDb${subclass}TableRecord`],
      [2, name],
      [70, 0],
      ...rest,
    ]);
    const own: Tag[] = type === 'DIMSTYLE' ? [[100, 'AcDbDimStyleTable']] : [];
    return [
      [0, 'TABLE'],
      [2, type],
      [5, owner],
      [330, '0'],
      [100, 'AcDbSymbolTable'],
      [70, entries.length],
      ...own,
      ...records,
      [0, 'ENDTAB'],
    ];
  }

  private blocks(): Tag[][] {
    return SPACE_NAMES.map((name, i) => [
      ...entityHead('BLOCK', this.handle(), SPACES[i]),
      [100, 'AcDbBlockBegin'],
      [2, name],
      [70, 0],
      ...at(10, ORIGIN),
      [3, name],
      [1, ''],
      ...entityHead('ENDBLK', this.handle(), SPACES[i]),
      [100, 'AcDbBlockEnd'],
    ]);
  }

  private *entities(): Generator<Tag[]> {
    for (const { contour, source } of this.curves.contours) {
      const handles: string[] = [];
      for (const { type, tags } of entitiesOf(contour, this.curves.isFitted)) {
        const handle = this.handle();
        handles.push(handle);
        const own = entityHead(type, handle, MODEL, this.styles.layerNameOf(source));
        yield [...own, ...this.styles.tagsOf(source), ...tags];
      }
      if (isClosed(contour) && handles.length > 1) this.groups.push(handles);
    }
  }

  private *objects(): Generator<Tag[]> {
    const dictionary = (type: string, handle: string, entries: string[][]): Tag[] => [
      ...head(type, handle, handle === ROOT ? '0' : ROOT),
      [100, 'AcDbDictionary'],
      ...entries.flatMap(([name, entry]): Tag[] => [
        [3, name],
        [350, entry],
      ]),
    ];
    const groups = this.groups.map((_, i) => [`CLOSED_${i + 1}`, this.handle()]);
    yield dictionary('DICTIONARY', ROOT, [
      ['ACAD_GROUP', GROUPS],
      ['ACAD_PLOTSTYLENAME', PLOT_STYLES],
    ]);
    yield dictionary('DICTIONARY', GROUPS, groups);
    yield [
      ...dictionary('ACDBDICTIONARYWDFLT', PLOT_STYLES, [['Normal', PLOT_STYLE]]),
      [100, 'AcDbDictionaryWithDefault'],
      [340, PLOT_STYLE],
    ];
    yield head('ACDBPLACEHOLDER', PLOT_STYLE, PLOT_STYLES);
    for (const [i, members] of this.groups.entries()) {
      yield [
        ...head('GROUP', groups[i][1], GROUPS),
        [100, 'AcDbGroup'],
        [300, OWN_DXF.closedGroup],
        [70, 0],
        [71, 1],
        ...members.map((member): Tag => [340, member]),
      ];
    }
  }
}
