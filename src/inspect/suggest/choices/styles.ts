// Whether all that is drawn in one style, or on one layer, only marks the parts.
import { channelsOf } from '../../../base/color.js';
import { groupBy, leastBy } from '../../../base/lists.js';
import { largest, sum } from '../../../base/numbers.js';
import { endOf } from '../../../geometry/contour.js';
import { degrees, type Point, subtract, turn } from '../../../geometry/point.js';
import { isWhite } from '../../../model/paint.js';
import { isGrey } from '../stated.js';
import {
  type Figure,
  isLoop,
  isPlain,
  isScrewHole,
  isStraight,
  LETTER,
  shareOf,
} from '../survey/figure.js';
import { isPaper, type Style } from '../survey/style.js';
import { type Choice, counted, odds } from './choice.js';

/** Natural log-odds that a style marks. */
const ODDS = {
  /** A second colour is as often the holes, cut first. */
  stroke: -0.7,
  /** Layers more often sort parts than operations. */
  layer: -3.2,
  dashed: 4,
  wide: 2,
  /** White on a filled part is a hole in it. */
  white: -3,
  /** These five count by their share of the style. */
  lettering: 2.5,
  loose: 3.2,
  plain: -0.8,
  screws: -1,
  /** Far larger than anything that it could mark. */
  alone: -3,
  /** A line from edge to edge: a straight one is a fold, and a curved one a jigsaw's. */
  fold: 2,
  jigsaw: -1.5,
  /** Where the outlines' own style already has holes, another is not needed for them. */
  holesElsewhere: 1.2,
  /** A fill without a stroke where strokes outline the parts, and one with a stroke. */
  fill: 3.5,
  strokedFill: 0.5,
  /** A fill on a filled part, in another colour and in its own. */
  onFill: 2.5,
  unseen: -0.8,
  /** Of fills, by their share. Dots and slots may be holes that someone has filled. */
  holeLike: -3,
};
/** Nobody cuts a hole up into so many cells. */
const GRID = 8;
/** So many slits, and this share of them one way, are a hinge. */
const HINGE = { fewest: 20, share: 0.8 };

interface Scene {
  readonly figures: readonly Figure[];
  readonly letters: ReadonlySet<Figure>;
}

export function styleChoices(scene: Scene, free: readonly Figure[]): Choice[] {
  const groups = [...groupBy(free, ({ style }) => style)];
  return groups.flatMap(([style, own]) => {
    if (style.fill) return fillChoices(style, own, scene);
    const whole = own.length < scene.figures.length ? [strokeChoice(own, ODDS.stroke, scene)] : [];
    return [...whole, ...layerChoices(own, scene)];
  });
}

function layerChoices(figures: readonly Figure[], scene: Scene): Choice[] {
  const layerOf = ({ pieces: [{ source }] }: Figure): string | undefined =>
    source.plainGroup ? undefined : source.layer;
  const layers = [...groupBy(figures, layerOf)];
  return layers.flatMap(([layer, own]) => {
    if (layer === undefined || layers.length < 2) return [];
    const subject = counted(own.length, 'line', ` on the layer "${layer}"`);
    return { ...strokeChoice(own, ODDS.layer, scene), subject, names: [`layer:${layer}`] };
  });
}

function strokeChoice(own: readonly Figure[], usual: number, { figures, letters }: Scene): Choice {
  const [{ style }] = own;
  const members = new Set(own);
  const byLength = (holds: (figure: Figure) => boolean): number =>
    shareOf(own, holds, ({ length }) => length);
  const open = own.filter((figure) => !isLoop(figure));
  const widest = largest(figures, (figure) =>
    members.has(figure) || !isLoop(figure) ? 0 : figure.radius,
  );
  const marksNothing = ({ holders, radius }: Figure): boolean =>
    holders.length === 0 && radius > 2 * widest;
  const isGrid = ({ holders, cells }: Figure): boolean =>
    holders.length > 0 && cells.length >= GRID;
  const isLoose = (figure: Figure): boolean =>
    isGrid(figure) ||
    (!isLoop(figure) && !figure.isAnchored && !letters.has(figure) && !marksNothing(figure));
  const isFold = (figure: Figure): boolean => figure.isAnchored && isStraight(figure);
  const isHoleElsewhere = (figure: Figure): boolean =>
    !members.has(figure) &&
    !letters.has(figure) &&
    isPlain(figure) &&
    !figure.style.fill &&
    figure.holders[0]?.style === figure.style &&
    figure.area < LETTER;
  const evidence: [number, string][] = [
    [odds(style.isDashed, ODDS.dashed), 'dashed lines are folds'],
    [odds(style.width === 'wide', ODDS.wide), 'wide strokes mark, where hairlines cut'],
    [ODDS.lettering * byLength((figure) => letters.has(figure)), 'it is lettering'],
    [odds(!isHinge(open), ODDS.loose * byLength(isLoose)), 'its lines enclose nothing'],
    [ODDS.fold * byLength(isFold), 'its straight lines from edge to edge are folds'],
    [ODDS.jigsaw * byLength((figure) => figure.isAnchored && !isFold(figure)), ''],
    [ODDS.alone * byLength(marksNothing), ''],
    [ODDS.screws * byLength(isScrewHole), ''],
    [
      ODDS.plain * byLength((figure) => isPlain(figure) && !letters.has(figure) && !isGrid(figure)),
      '',
    ],
    [
      ODDS.white *
        byLength(
          ({ pieces, holders }) => isWhite(pieces[0].source) && Boolean(holders[0]?.style.fill),
        ),
      '',
    ],
    [
      odds(figures.some(isHoleElsewhere), ODDS.holesElsewhere),
      'the parts and their holes are drawn otherwise',
    ],
  ];
  const [strongest = 0, reason = ''] = leastBy(evidence, ([amount]) => -amount) ?? [];
  const kind = [style.isDashed && 'dashed', style.width && 'wide', colorWord(style.stroke)].filter(
    Boolean,
  );
  return {
    figures: own,
    action: 'score',
    odds: usual + sum(evidence, ([amount]) => amount),
    reason: strongest > 0 ? reason : 'cutting it would spoil the parts',
    subject: counted(own.length, `${kind.join(' ')} line`),
    fate: 'only marked',
    names: style.stroke ? [style.stroke] : [],
  };
}

/** Many straight slits, nearly all one way. */
function isHinge(open: readonly Figure[]): boolean {
  const slits = open.filter(isStraight);
  const wayOf = ({ contour }: Figure): Point => subtract(endOf(contour), contour.start);
  const ways = groupBy(
    slits,
    (slit) => (Math.round(degrees(turn(wayOf(slits[0]), wayOf(slit)))) + 180) % 180,
  );
  const most = largest([...ways.values()], ({ length }) => length);
  return most >= HINGE.fewest && most > HINGE.share * open.length;
}

/** A shape's contours go together, as its largest does. */
function fillChoices(style: Style, own: readonly Figure[], { figures }: Scene): Choice[] {
  const shapes = [...groupBy(own, ({ pieces }) => pieces[0].pathId).values()];
  const hasOutlines = figures.some((figure) => !figure.style.fill && figure.area > LETTER / 4);
  const groundOf = ([first]: readonly Figure[]): 'stroke' | 'fill' | 'copy' | 'none' => {
    if (
      !style.stroke &&
      figures.some(
        (other) =>
          other.style.stroke && (other.twins.includes(first) || first.twins.includes(other)),
      )
    ) {
      return 'copy';
    }
    if (fillUnder(first)) return 'fill';
    const isOutline = (other: Figure): boolean => !other.style.fill && other.area > first.area;
    const isArtwork = hasOutlines && first.area < LETTER / 4 && !(style.stroke && isPlain(first));
    return isArtwork || [...first.holders, ...first.meets].some(isOutline) ? 'stroke' : 'none';
  };
  return [...groupBy(shapes, groundOf)].flatMap(([ground, group]) =>
    ground === 'none' || (isPaper(style) && ground === 'fill')
      ? []
      : fillChoice(style, ground, group),
  );
}

/** The filled part that a figure lies on, or reaches over the edge of. One in a hole lies on none. */
function fillUnder({ holders, meets, area, pieces }: Figure): Figure | undefined {
  const shapeOf = (figure: Figure): number => figure.pieces[0].pathId;
  const round = holders.filter((holder) => shapeOf(holder) !== pieces[0].pathId);
  const [top] = round;
  if (!top) {
    return [...meets].find(
      (other) => other.style.fill && !isPaper(other.style) && other.area > 2 * area,
    );
  }
  const isMaterial = round.filter((holder) => shapeOf(holder) === shapeOf(top)).length % 2 === 1;
  const isPart = top.area > LETTER / 4 || round.length === 1;
  return top.style.fill && !isPaper(top.style) && isMaterial && isPart ? top : undefined;
}

function fillChoice(
  style: Style,
  ground: 'stroke' | 'fill' | 'copy',
  shapes: readonly Figure[][],
): Choice {
  const figures = shapes.flat();
  const subject = counted(shapes.length, `${colorWord(style.fill)} shape`);
  if (ground === 'copy') {
    return {
      figures,
      subject,
      action: 'skip',
      fate: 'only colouring',
      odds: 2 * ODDS.fill,
      names: ['fills'],
      reason: 'these fills only colour in what the strokes outline',
    };
  }
  const under = fillUnder(shapes[0][0])?.style.fill;
  const isPocket = ground === 'fill' && under === '#000000' && isGrey(style.fill);
  const onFill = under === style.fill ? ODDS.unseen : ODDS.onFill;
  const onStroke = style.stroke
    ? ODDS.strokedFill + ODDS.lettering * shareOf(figures, (figure) => !isPlain(figure))
    : ODDS.fill;
  const isHoleLike = (figure: Figure): boolean =>
    isScrewHole(figure) || (isPlain(figure) && figure.area < LETTER / 10 && ground === 'fill');
  const usual = ground === 'fill' ? onFill : onStroke;
  const reasons = {
    fill: isPocket ? "grey on black is Shaper's pocket" : 'these fills lie on filled parts',
    stroke: 'strokes outline the parts, so fills only mark them',
  };
  return {
    figures,
    subject,
    action: isPocket ? 'pocket' : 'engrave',
    fate: isPocket ? 'only pocketed' : 'engraved',
    odds: usual + odds(!isPocket, ODDS.holeLike * shareOf(figures, isHoleLike)),
    reason: reasons[ground],
    names: ground === 'stroke' && !style.stroke ? ['fills'] : [],
  };
}

const COLORS = {
  ...{ black: '#000000', grey: '#808080', white: '#ffffff', red: '#ff0000', orange: '#ff8000' },
  ...{
    yellow: '#ffff00',
    green: '#00b000',
    cyan: '#00ffff',
    blue: '#0000d0',
    purple: '#800080',
    magenta: '#ff00ff',
    brown: '#804000',
  },
};

/** Channels that differ by more make a colour, and no grey. */
const TINT = 40;

function colorWord(color = ''): string {
  const channels = channelsOf(color);
  const away = (other: string): number =>
    Math.hypot(...channelsOf(other).map((value, i) => value - channels[i]));
  const spreadOf = (own: readonly number[]): number => Math.max(...own) - Math.min(...own);
  const alike = Object.entries(COLORS).filter(
    ([, other]) => spreadOf(channelsOf(other)) > TINT === spreadOf(channels) > TINT,
  );
  return leastBy(alike, ([, other]) => away(other))?.[0] ?? 'patterned';
}
