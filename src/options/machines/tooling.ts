// The settings in force for each shape: the profile's, then its operation's, the file's depth, its
// colour's and its layer's, and last the flags.

import { parseColor } from '../../base/color.js';
import { refuseProfile } from '../../base/error.js';
import { remembered } from '../../base/lists.js';
import { colorOf, isCut, penOf, type Source } from '../../model/drawing.js';
import { inInches } from './inches.js';
import { withOwnCode, withSpindleLast } from './own-code.js';
import { type FullProfile, isRouter, MACHINES, type ToolSettings } from './profile.js';

/** Lengths are in mm. */
export interface Overrides extends Partial<FullProfile> {
  readonly pocketDepth?: number;
  /** Whether a depth in the file holds even where no operation is in use. */
  readonly auto?: boolean;
}

const FOR_CUTS = ['feed', 'power', 'passes', 'depth'];

export class Tooling {
  readonly machine: FullProfile;
  private readonly profile: FullProfile;
  private readonly flags: Overrides;
  private readonly pocketDepth?: number;
  private readonly auto?: boolean;
  private readonly colors: Map<string | undefined, ToolSettings>;
  private readonly layers: Map<string | undefined, ToolSettings>;
  private readonly byPen = new Map<string, FullProfile>();

  constructor(
    given: FullProfile = MACHINES.pen,
    { begin, end, pocketDepth, auto, ...flags }: Overrides,
    private readonly isInInches: boolean,
  ) {
    this.flags = Object.fromEntries(
      Object.entries(flags).filter(([, value]) => value !== undefined),
    );
    this.pocketDepth = pocketDepth;
    this.auto = auto;
    const base: FullProfile = { onPause: '{pause}', ...this.inUnits(given) };
    this.profile = withSpindleLast(withOwnCode(base, { begin, end }));
    this.machine = { ...this.profile, ...this.flags };
    const colors = Object.entries(given.colors ?? {});
    this.colors = new Map(
      colors.map(([name, own]) => [
        parseColor(name) ?? refuseProfile(`colors.${name}`, 'is not a colour.'),
        own,
      ]),
    );
    this.layers = new Map(Object.entries(given.layers ?? {}));
  }

  /** The same object for shapes of one layer, colour, operation and depth. */
  for(source: Source): FullProfile {
    const key = `${penOf(source)} ${source.depth}`;
    return remembered(this.byPen, key, () => this.settingsFor(source));
  }

  /** Whether anything tells its operation apart from a cut, on a machine where that matters. */
  isSetFor(source: Source): boolean {
    const { power, depth } = this.profile;
    const hasOwn = source.operation === 'pocket' || this.entriesOf(source).some(Boolean);
    return isCut(source) || (power ?? depth) === undefined || hasOwn;
  }

  /**
   * What would make the operator change the pen: the entry that asks for a pause, or with a general
   * pause, any change.
   */
  penAt(source: Source): unknown {
    return this.entriesOf(source).findLast((entry) => entry?.pause) ?? penOf(source);
  }

  /** The profile's layers and colours that no shape has. */
  unused(sources: readonly Source[]): string[] {
    const layers = new Set(sources.map(({ layer }) => layer));
    const colors = new Set(sources.map(colorOf));
    return [
      ...[...this.layers.keys()].filter((name) => !layers.has(name)),
      ...[...this.colors.keys()].filter((name) => !colors.has(name)),
    ].map(String);
  }

  private settingsFor(source: Source): FullProfile {
    const isOwn = ([name]: [string, unknown]): boolean => isCut(source) || !FOR_CUTS.includes(name);
    const flags = Object.fromEntries(Object.entries(this.flags).filter(isOwn));
    const isPocket = source.operation === 'pocket';
    // A pocket never takes the depth of the cut.
    const levels = [
      isPocket && { depth: undefined },
      ...this.entriesOf(source).map((entry) => entry && this.inUnits(entry)),
      flags,
      isPocket && this.pocketDepth !== undefined && { depth: this.pocketDepth },
    ];
    return levels.reduce<FullProfile>(
      (below, own) => (own ? overridden(below, own) : below),
      this.profile,
    );
  }

  /** The weakest first. */
  private entriesOf(source: Source): (ToolSettings | undefined)[] {
    const { operation, layer, depth } = source;
    return [
      this.profile.operations?.[operation ?? 'cut'],
      (operation || this.auto) && depth && isRouter(this.profile) ? { depth } : undefined,
      this.colors.get(colorOf(source)),
      this.layers.get(layer),
    ];
  }

  private inUnits<T extends ToolSettings>(settings: T): T {
    return this.isInInches ? inInches(settings) : settings;
  }
}

/** Of a number of passes and a step down, the one that is given later holds. */
function overridden(below: FullProfile, own: ToolSettings): FullProfile {
  const keepsStep = own.passes === undefined || own.stepDown !== undefined;
  return { ...below, ...own, ...(!keepsStep && { stepDown: undefined }) };
}
