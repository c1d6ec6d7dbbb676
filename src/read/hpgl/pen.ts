// A plotter's pen. Its methods take plotter units.
import { radians } from '../../geometry/point.js';
import { RAPID, TOOL_ON } from '../../model/program.js';
import { addHelix, XY } from '../moves/helix.js';
import type { MoveList } from '../moves/list.js';

const UNITS_A_MM = 40;

export class Pen {
  isRelative = false;
  isDown = false;
  isPutAway = false;
  private movesWhenDown = 0;

  constructor(private readonly moves: MoveList) {}

  /** Going down and up in one place makes a dot. */
  setDown(isDown: boolean): void {
    const { moves } = this;
    if (isDown === this.isDown) return;
    if (!isDown && moves.count === this.movesWhenDown) moves.add(moves.x, moves.y, 0, this.flags);
    this.isDown = isDown;
    this.movesWhenDown = moves.count;
    moves.rest();
  }

  goTo(x: number, y: number): void {
    this.lineTo(...this.place(x, y, this.isRelative));
  }

  /** A plotter draws chords of 5° unless told otherwise. We take the arc that they stand for. */
  arc(x: number, y: number, degrees: number, isRelative: boolean): void {
    this.turn(this.place(x, y, isRelative), radians(degrees));
  }

  circle(radius: number): void {
    const { x, y } = this.moves;
    this.drawing(() => {
      this.setDown(false);
      this.lineTo(x + radius / UNITS_A_MM, y);
      this.setDown(true);
      this.turn([x, y], 2 * Math.PI);
      this.setDown(false);
      this.lineTo(x, y);
    });
  }

  rectangle(cornerX: number, cornerY: number, isRelative: boolean): void {
    const { x, y } = this.moves;
    const [farX, farY] = this.place(cornerX, cornerY, isRelative);
    this.drawing(() => {
      this.setDown(true);
      this.lineTo(farX, y);
      this.lineTo(farX, farY);
      this.lineTo(x, farY);
      this.lineTo(x, y);
    });
  }

  /** A whole shape leaves the pen up or down as it found it. */
  private drawing(draw: () => void): void {
    const wasDown = this.isDown;
    draw();
    this.setDown(wasDown);
  }

  private get flags(): number {
    if (!this.isDown) return RAPID;
    return this.isPutAway ? 0 : TOOL_ON;
  }

  private place(x: number, y: number, isRelative: boolean): [number, number] {
    const from = isRelative ? this.moves : { x: 0, y: 0 };
    return [from.x + x / UNITS_A_MM, from.y + y / UNITS_A_MM];
  }

  private lineTo(x: number, y: number): void {
    this.moves.addLine(x, y, 0, this.flags);
  }

  private turn(centre: [number, number], sweep: number): void {
    const dx = this.moves.x - centre[0];
    const dy = this.moves.y - centre[1];
    if (dx === 0 && dy === 0) return this.lineTo(...centre);
    const x = centre[0] + dx * Math.cos(sweep) - dy * Math.sin(sweep);
    const y = centre[1] + dx * Math.sin(sweep) + dy * Math.cos(sweep);
    addHelix(this.moves, { plane: XY, centre, sweep, to: [x, y, 0] }, this.flags);
  }
}
