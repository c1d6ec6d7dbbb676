// Lines that are not made of words: a sender's, GRBL's `$`, Klipper's macros and LinuxCNC's o-words.
import { byteOf, isCapital, isDigit } from '../moves/bytes.js';
import { giveUp } from '../moves/unread.js';
import { notModelled } from './codes.js';
import { ALL_AXES, type Head } from './head.js';
import type { Lines } from './lines.js';
import type { Switches } from './switches.js';
import { NO_GCODE } from './values.js';

const SIGNS = [...'%$?!~'].map(byteOf);
const [BLOCK_DELETE, N, O, UNDERSCORE] = [...'/NO_'].map(byteOf);

const HARMLESS =
  /^(%|[?!~]+$|\$(?!J=|H)|O\d+$|SET_(PIN|SERVO|FAN_SPEED|LED|VELOCITY_LIMIT)|RESPOND)/;
const O_WORD = /^O(\d+|<[^>]*>)([A-Z]+)/;
const OPENING = /^(SUB|IF|WHILE|REPEAT|DO)/;
/** Two letters that start a word with a function for its value, as in `X SIN[30]`. */
const FUNCTION = /^[A-Z]{3,6}\[/;

export class Commands {
  /** The line that ends the block which is being passed over. */
  private closing?: string;

  constructor(
    private readonly lines: Lines,
    private readonly head: Head,
    private readonly switches: Switches,
  ) {}

  /** Whether the line lies in a subroutine, a loop or a condition, which may never run. */
  skipsLine(): boolean {
    if (this.closing === undefined) return false;
    if (this.text().startsWith(this.closing)) this.closing = undefined;
    return true;
  }

  isCommand(): boolean {
    const { code } = this.lines;
    let at = code[0] === BLOCK_DELETE ? 1 : 0;
    if (code[at] === N && isDigit(code[at + 1])) {
      at++;
      while (isDigit(code[at])) at++;
    }
    if (code[at] === O) return true;
    if (!isCapital(code[at])) return SIGNS.includes(code[at]);
    const isName = isCapital(code[at + 1]) || code[at + 1] === UNDERSCORE;
    return isName && !FUNCTION.test(this.text());
  }

  run(): void {
    const text = this.text();
    if (text === 'PAUSE') this.head.moves.rest();
    else if (/^\$H[XYZ]*$/.test(text)) this.head.goHome(ALL_AXES);
    else if (text === '$32=0') this.switches.darkensRapids = false;
    else if (O_WORD.test(text)) this.passOver(text);
    else if (text.startsWith('$J=')) giveUp(notModelled('jogging'));
    else if (!HARMLESS.test(text)) giveUp(NO_GCODE);
  }

  private passOver(text: string): never {
    const [, label, word] = O_WORD.exec(text) ?? [];
    const opening = OPENING.exec(word)?.[0];
    if (opening) this.closing = `O${label}${opening === 'DO' ? 'WHILE' : `END${opening}`}`;
    giveUp(notModelled('subroutines, loops and conditions'));
  }

  private text(): string {
    return this.lines.codeText().replace(/^\/?(N\d+)?/, '');
  }
}
