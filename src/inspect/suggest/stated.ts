// What a file says outright. docs/operations.md lists these rules.

import { channelsOf } from '../../base/color.js';
import { groupBy } from '../../base/lists.js';
import type { UntrimmedDrawing } from '../../model/untrimmed.js';
import { type Action, ACTIONS } from '../../shape/select/rules.js';
import type { Item } from './survey.js';
import type { Sheet } from './verdicts.js';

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
  score: /^(scores?|scoring|folds?|folding|creases?|mark|marks|markings?|ritzen)$/,
  engrave: /^(engrav\w*|etch|etched|etching|raster|gravur\w*|gravieren|grabado)$/,
  pocket: /^(pockets?|taschen?)$/,
  skip: /^(guides?|guidelines?|notes?|template|dimensions?|annotations?|comments?|construction|reference|ignore|nocut)$/,
};

/** These also name parts, as in "belt guide". They count only beside words that say nothing. */
const NOUNS = /^(guides?|template|pockets?|taschen?|marks?|folds?|notes?|reference|construction)$/;
const FILLER =
  /^(layer|ebene|calque|lines?|paths?|only|design|page|laser|vector|mm|deep|red|green|blue|black)$/;

export function byCutType(sheet: Sheet): void {
  for (const [type, action] of Object.entries(CUT_TYPES)) {
    const items = sheet.left.filter(({ shape }) => shape.cutType === type);
    const names = [...new Set(items.map(({ color }) => color))].slice(0, 1);
    sheet.decide(action, items, `Shaper's cut type is "${type}"`, ...names, `shaper:${type}`);
  }
}

/** A sublayer's name comes before its parent's. */
export function byLayerName(sheet: Sheet): void {
  const named = new Map<string, Action | undefined>();
  const isNamed = (layer: string): boolean => {
    if (!named.has(layer)) named.set(layer, actionNamed(layer));
    return named.get(layer) !== undefined;
  };
  const layerOf = ({ shape }: Item): string | undefined =>
    (shape.layers ?? [shape.source.layer ?? '']).findLast(isNamed);
  const groups = groupBy(sheet.left, layerOf);
  // A layer called "template" or "laser cut" that holds everything tells nothing apart.
  const isAll = (action: Action): boolean =>
    [...groups.keys()].every((layer) => named.get(layer ?? '') === action);
  for (const [layer, items] of isAll('skip') || isAll('cut') ? [] : groups) {
    const action = named.get(layer ?? '');
    if (action) sheet.decide(action, items, 'the layer is named for that', `layer:${layer}`);
  }
}

/** Nothing where the name has no such word, or words for several. */
export function actionNamed(layer: string): Action | undefined {
  const words =
    layer
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? ([] as string[]);
  const found = ACTIONS.filter((action) => words.some((word) => LAYER_WORDS[action]?.test(word)));
  if (words.some((word) => /^(no|not|dont|don)$/.test(word))) {
    return found[0] === 'cut' ? 'skip' : undefined;
  }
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

export function byProgram(sheet: Sheet, maker: UntrimmedDrawing['maker']): void {
  for (const [color, action, reason] of [...(PROGRAMS[maker ?? ''] ?? []), ...PROGRAMS.any]) {
    const items = sheet.left.filter((item) => item.color === color);
    if (action !== 'skip' || items.length < sheet.cuts.length) {
      sheet.decide(action, items, reason, color);
    }
  }
  if (maker !== 'Shaper') return;
  const greys = sheet.left.filter(({ isSolid, shape }) => isSolid && isGrey(shape.source.fill));
  sheet.decide('pocket', greys, "a grey fill is Shaper's pocket");
  sheet.decide('cut', sheet.left, 'Shaper cuts black and white fills');
}
