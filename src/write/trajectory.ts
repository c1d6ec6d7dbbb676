import { plain } from '../base/numbers.js';
import { TIME_DECIMALS, type Trajectory } from '../make/motion/rows.js';

export function* write({ rows, decimals }: Trajectory): Generator<string> {
  yield 't,x,y,z,speed,pen_down,path_id\n';
  for (const { t, x, y, z, speed, pen_down, path_id } of rows) {
    const place = `${plain(x, decimals)},${plain(y, decimals)},${plain(z, decimals)}`;
    yield `${plain(t, TIME_DECIMALS)},${place},${plain(speed, decimals)},${pen_down},${path_id}\n`;
  }
}
