// What CAD programs draw beside a part's edges, and say so by a layer, a block or a line type.
// docs/dxf.md lists them.
import { groupBy } from '../../base/lists.js';
import { isDashed } from '../../model/drawing.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import { actionNamed } from './stated.js';
import type { Statements } from './statements.js';

/** By the name's words, in lower case and with one space between. Inventor's views add "(ISO)" or "(ANSI)". */
const ASIDE: readonly (readonly [name: RegExp, reason: string])[] = [
  [
    /^(iv |sheetmetal )?((up|down) )?(bends?|bendlines?|bending|biegelinien?|pliage|tangent|iv roll)( (centerlines?|extents?|lines?|li|tangent|hidden|up|down|front|back|notes?))*$/,
    'that layer marks bends',
  ],
  [
    /^(iv )?(tool cent(er|re)|arc cent(er|re)s|((up|down) )?cent(er|re) ?(lines?|marks?)|mittellinien?|axes)( down)?$/,
    'that layer has centre lines',
  ],
  [
    /^iv (altrep|feature profiles|unconsumed sketch(es)?)\b/,
    "Inventor's layer has what does not go through",
  ],
  [
    /^(sw )?(bounding ?box|hidden( narrow| lines?| edges?)?)$/,
    'that layer has no edges of the part',
  ],
  [
    /^(am 5|dims?|dimensions?|dimensioning|bema(ss|ß)ung(en)?|cotation|cotas|leaders?|annotation (lines|text)|virtual sharps|origin indicators|view hatches|section (jog lines|cutting line)|detail view (parent )?border)$/,
    'that layer has dimensions and notes',
  ],
  [
    /^(title ?(blocks?|box)?|border (frame|zones)|am bor|sheet (border|format)|drawing (border|frame)|schriftfeld|cartouche|viewports?)$/,
    "that layer has the sheet's border or title block",
  ],
];
/** SolidWorks puts all on one layer, but each annotation in a block. */
const BLOCKS =
  /^(SW_[A-Z_]*(CENTERMARK|NOTE|TABLE|DIMENSION|SYMBOL|SHEETFORMAT|BALLOON)|.*TITLE[ _-]?BLOCK|.*SCHRIFTFELD)/i;

const wordsOf = (name: string): string =>
  name
    .replace(/\((ansi|iso|din|jis)\)/i, '')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu)
    ?.join(' ') ?? '';

export function byCadConventions(said: Statements, { page, unplotted }: UntrimmedDrawing): void {
  if (!page.corner) return;
  // A rule that would leave nothing has misread the file: some plot no layer at all.
  const leaveOut = (
    shapes: readonly UntrimmedShape[],
    reason: string,
    ...names: string[]
  ): void => {
    if (shapes.length < said.cuts) said.add('skip', shapes, reason, ...names);
  };
  const byLayer = groupBy(said.left, (shape) => shape.source.layer ?? '');
  const arePlotted = [...byLayer.keys()].some((layer) => !unplotted?.has(layer));
  for (const [layer, shapes] of byLayer) {
    const isUnplotted = unplotted?.has(layer) && (arePlotted || /^defpoints$/i.test(layer));
    const reason = isUnplotted
      ? 'that layer is not plotted'
      : ASIDE.find(([name]) => name.test(wordsOf(layer)))?.[1];
    if (reason) leaveOut(shapes, reason, `layer:${layer}`);
  }

  const blockOf = (shape: UntrimmedShape): string | undefined =>
    shape.source.groups.find((name) => BLOCKS.test(name));
  const inBlocks = said.left.filter(blockOf);
  leaveOut(
    inBlocks,
    'these blocks are notes and symbols',
    ...new Set(inBlocks.map((shape) => `id:${blockOf(shape)}`)),
  );
  const dashed = said.left.filter(
    (shape) => isDashed(shape.source) && (actionNamed(shape.source.layer ?? '') ?? 'cut') === 'cut',
  );
  leaveOut(dashed, 'dashed lines are centre lines, bends or hidden edges', 'dashed');
}
