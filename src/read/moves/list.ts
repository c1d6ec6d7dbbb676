// The moves of a program, gathered as it is read.
import { MAX_COORDINATE, MAX_MOVES, pastLimit } from '../../base/limits.js';
import { count } from '../../base/numbers.js';
import { FROM_REST, type Program, RAPID, TOOL_ON } from '../../model/program.js';
import { giveUp } from './unread.js';

type Columns = Pick<
  Program,
  'count' | 'x' | 'y' | 'z' | 'sweep' | 'flags' | 'feed' | 'power' | 'tool' | 'line'
>;

const FIRST_ROOM = 1024;
const MOST_TOOLS = 0xffff;

export class MoveList {
  count = 0;
  /** Where the last move ended. */
  x = 0;
  y = 0;
  z = 0;
  /** These hold for the moves to come. */
  line = 1;
  feed = 0;
  power = NaN;
  private tool = 0;
  waits = 0;
  private isAtRest = true;
  private columns = columnsFor(FIRST_ROOM);

  add(x: number, y: number, z: number, flags: number, sweep = 0): void {
    if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= MAX_COORDINATE)) {
      giveUp('it goes further than any machine');
    }
    if (this.count === this.columns.count) this.grow();
    const { columns } = this;
    const i = this.count++;
    columns.x[i + 1] = x;
    columns.y[i + 1] = y;
    columns.z[i + 1] = z;
    columns.sweep[i] = sweep;
    columns.flags[i] = this.isAtRest ? flags | FROM_REST : flags;
    columns.feed[i] = this.feed;
    columns.power[i] = this.power;
    columns.tool[i] = this.tool;
    columns.line[i] = this.line;
    this.x = x;
    this.y = y;
    this.z = z;
    this.isAtRest = false;
  }

  /** A rapid that goes nowhere is left out, unless it is all that parts two cuts. */
  addLine(x: number, y: number, z: number, flags: number): void {
    const isIdle = flags & RAPID && x === this.x && y === this.y && z === this.z;
    const endsCut = this.count > 0 && this.columns.flags[this.count - 1] & ~flags & TOOL_ON;
    if (!isIdle || endsCut) this.add(x, y, z, flags);
  }

  rest(seconds = 0): void {
    this.isAtRest = true;
    this.waits += seconds;
  }

  takeTool(number: number): void {
    if (!Number.isInteger(number) || number < 0 || number > MOST_TOOLS) {
      giveUp('no tool has that number');
    }
    this.tool = number;
  }

  /** Refuses that many more moves before they are made, if they would pass the limit. */
  expect(more: number): void {
    if (this.count + more <= MAX_MOVES) return;
    const what = `the program makes more than ${count(MAX_MOVES, 'move')}`;
    throw pastLimit(what, undefined, { line: this.line });
  }

  /** For when it turns out that the tool was off in all moves so far. */
  switchAllOff(): void {
    for (let i = 0; i < this.count; i++) this.columns.flags[i] &= ~TOOL_ON;
  }

  done(): Columns {
    const { count, columns } = this;
    return {
      count,
      x: columns.x.subarray(0, count + 1),
      y: columns.y.subarray(0, count + 1),
      z: columns.z.subarray(0, count + 1),
      sweep: columns.sweep.subarray(0, count),
      flags: columns.flags.subarray(0, count),
      feed: columns.feed.subarray(0, count),
      power: columns.power.subarray(0, count),
      tool: columns.tool.subarray(0, count),
      line: columns.line.subarray(0, count),
    };
  }

  private grow(): void {
    this.expect(1);
    const larger = columnsFor(Math.min(2 * this.count, MAX_MOVES));
    for (const name of [
      'x',
      'y',
      'z',
      'sweep',
      'flags',
      'feed',
      'power',
      'tool',
      'line',
    ] as const) {
      larger[name].set(this.columns[name]);
    }
    this.columns = larger;
  }
}

const columnsFor = (count: number): Columns => ({
  count,
  x: new Float64Array(count + 1),
  y: new Float64Array(count + 1),
  z: new Float64Array(count + 1),
  sweep: new Float64Array(count),
  flags: new Uint8Array(count),
  feed: new Float32Array(count),
  power: new Float32Array(count),
  tool: new Uint16Array(count),
  line: new Uint32Array(count),
});
