// What a file says outright. docs/operations.md lists these rules.

import { channelsOf } from '../../base/color.js';
import { groupBy } from '../../base/lists.js';
import { NOISE } from '../../base/tolerances.js';
import { type Box, boxAround, contains, overlaps } from '../../geometry/box.js';
import { contourBounds } from '../../geometry/contour.js';
import { colorOf, isLettering } from '../../model/drawing.js';
import { showsFill } from '../../model/paint.js';
import type { UntrimmedDrawing, UntrimmedShape } from '../../model/untrimmed.js';
import { type Action, ACTIONS } from '../../shape/select/rules.js';
import type { Statements } from './statements.js';

const CUT_TYPES: Record<string, Action> = {
  outside: 'cut',
  inside: 'cut',
  online: 'cut',
  pocket: 'pocket',
  guide: 'skip',
  anchor: 'skip',
};

/** Whole words of a layer's name, in English, German, French and Spanish. */
const LAYER_WORDS: Partial<Record<Action, RegExp>> = {
  cut: /^(cuts?|cutting|cutouts?|cutlines?|schnitt|schneiden|d[eé]coupe|corte)$/,
  score:
    /^(scores?|scoring|folds?|folding|creases?|mark|marks|markings?|scribe|ritzen|csk|countersinks?|counterbores?|senkung(en)?)$/,
  engrave: /^(engrav\w*|etch|etched|etches|etching|raster|gravur\w*|gravieren|grabado)$/,
  pocket: /^(pockets?|taschen?)$/,
  skip: /^(guides?|guidelines?|notes?|template|dimensions?|annotations?|comments?|construction|reference|ignore|nocut|print|regmarks?|registration|bleed)$/,
};

/** These also name parts, as in "belt guide". They count only beside words that say nothing. */
const NOUNS =
  /^(guides?|template|pockets?|taschen?|marks?|folds?|notes?|reference|construction|print)$/;
const FILLER =
  /^(layer|ebene|calque|lines?|paths?|only|design|page|laser|vector|marks?|no|nr|mm|deep|red|green|blue|black)$/;

/** It denies the words after it. "No. 1" is a number. */
const DENIAL = /(^|[^\p{L}])(no|not|dont|don)(?![\p{L}]|\W*\d)(?<denied>.*)/iu;
/** Such as "2mm deep" or "depth 0.5". */
const DEPTH = /\d\s*(mm|in|")?[\s_-]*(deep|depth|tief)|(deep|depth|tiefe?)[\s_:=-]*\d/i;

export function byCutType(said: Statements): void {
  for (const [type, action] of Object.entries(CUT_TYPES)) {
    const shapes = said.left.filter((shape) => shape.cutType === type);
    const names = [...new Set(shapes.flatMap(({ source }) => colorOf(source) ?? []))].slice(0, 1);
    said.add(action, shapes, `Shaper's cut type is "${type}"`, ...names, `shaper:${type}`);
  }
}

/** A sublayer's name comes before its parent's. */
export function byLayerName(said: Statements): void {
  const named = new Map<string, Action | undefined>();
  const isNamed = (layer: string): boolean => {
    if (!named.has(layer)) named.set(layer, actionNamed(layer));
    return named.get(layer) !== undefined;
  };
  const layerOf = (shape: UntrimmedShape): string | undefined =>
    (shape.layers ?? [shape.source.layer ?? '']).findLast(isNamed);
  const all = said.left;
  const groups = groupBy(all, layerOf);
  // A layer called "template" or "laser cut" that holds everything tells nothing apart.
  const isAll = (action: Action): boolean =>
    [...groups.keys()].every((layer) => named.get(layer ?? '') === action);
  for (const [layer, shapes] of isAll('skip') || isAll('cut') || isAll('pocket') ? [] : groups) {
    const action = named.get(layer ?? '');
    const isDeep = action === 'pocket' && DEPTH.test(layer ?? '');
    if (action && (!isDeep || liesAmid(shapes, all))) {
      said.add(action, shapes, 'the layer is named for that', `layer:${layer}`);
    }
  }
}

/** An outline's layer may name a depth too. A pocket's lies amid the rest of the drawing. */
function liesAmid(own: readonly UntrimmedShape[], all: readonly UntrimmedShape[]): boolean {
  const boxOf = (shapes: readonly UntrimmedShape[]): Box =>
    boxAround(
      shapes.flatMap(({ contours }) => contours),
      contourBounds,
    );
  const isOwn = new Set(own);
  const rest = boxOf(all.filter((shape) => !isOwn.has(shape)));
  return !contains(boxOf(own), rest) && own.every((shape) => overlaps(rest, boxOf([shape])));
}

/** Nothing where the name has no such word, or words for several. */
export function actionNamed(layer: string): Action | undefined {
  const spaced = layer.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const words: string[] = spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
  const named = ACTIONS.filter((action) => words.some((word) => LAYER_WORDS[action]?.test(word)));
  // As in "registration marks".
  const found =
    named.length > 1 && named.includes('skip') && words.includes('marks')
      ? ['skip' as const]
      : named;
  const denied = DENIAL.exec(spaced)?.groups?.denied;
  if (denied !== undefined) {
    if (found[0] !== 'cut') return undefined;
    // "Cut (no kerf)" denies something else, and "cut: no" the cut.
    return /\p{L}/u.test(denied) && actionNamed(denied) !== 'cut' ? undefined : 'skip';
  }
  if (found.every((action) => action === 'cut') && DEPTH.test(layer)) return 'pocket';
  const isPlain = words.every((word) => FILLER.test(word) || LAYER_WORDS[found[0]]?.test(word));
  return found.length === 1 && (isPlain || !words.some((word) => NOUNS.test(word)))
    ? found[0]
    : undefined;
}

export function isGrey(color = ''): boolean {
  const channels = channelsOf(color);
  const low = Math.min(...channels);
  return Math.max(...channels) - low <= 10 && low >= 50 && low < 250;
}

const PROGRAMS: Record<string, readonly [color: string, Action, string][]> = {
  'boxes.py': [
    ['#000000', 'cut', 'boxes.py draws outlines in black'],
    ['#0000ff', 'cut', 'boxes.py draws holes in blue'],
    ['#00ff00', 'score', 'boxes.py draws etching in green'],
    ['#00ffff', 'score', 'boxes.py draws deep etching in cyan'],
    ['#ff0000', 'skip', 'boxes.py draws notes in red'],
  ],
  Shaper: [['#ff0000', 'skip', "red is Shaper's anchor"]],
  any: [
    ['#0068ff', 'skip', "that blue is Shaper's colour for guides"],
    ['#f36926', 'skip', "that orange is LightBurn's colour for guides"],
    ['#0c96d9', 'skip', "that blue is LightBurn's colour for guides"],
  ],
};

export function byProgram(said: Statements, maker: UntrimmedDrawing['maker']): void {
  for (const [color, action, reason] of [...(PROGRAMS[maker ?? ''] ?? []), ...PROGRAMS.any]) {
    const shapes = said.left.filter(({ source }) => colorOf(source) === color);
    if (action !== 'skip' || shapes.length < said.cuts) {
      said.add(action, shapes, reason, color);
    }
  }
  if (maker !== 'Shaper') return;
  const greys = said.left.filter((shape) => isGrey(shape.source.fill) && showsFill(shape, NOISE));
  said.add('pocket', greys, "a grey fill is Shaper's pocket");
}

/** Text that `--font` has drawn is a label, unless it is all there is. */
export function byText(said: Statements): void {
  const texts = said.left.filter(({ source }) => isLettering(source));
  if (texts.length === said.cuts) return;
  for (const [isLine, shapes] of groupBy(texts, ({ source }) => source.fill === undefined)) {
    said.add(
      isLine ? 'score' : 'engrave',
      shapes,
      'it is text',
      'text',
      isLine ? 'text+lines' : 'text+fills',
    );
  }
}
