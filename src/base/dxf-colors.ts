// DXF's 255 numbered colours.
import { clamp } from './numbers.js';

/** From 1. The seventh is white on a dark screen, and black on paper. */
const NAMED = [0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0];
/** From 10 to 249 there are 24 hues, each in these five shades, strong and then pale. */
const SHADES = [255, 165, 127, 76, 38];
const GREYS = [0x33, 0x5b, 0x84, 0xad, 0xd6, 0xff];

/** As `0xrrggbb`. */
export function numberedColor(index: number): number {
  if (index < 10) return NAMED[index - 1];
  return index < 250 ? ofHue(index) : GREYS[index - 250] * 0x010101;
}

function ofHue(index: number): number {
  const sixths = (Math.floor(index / 10) - 1) / 4;
  const saturation = index % 2 ? 0.5 : 1;
  const channel = (offset: number): number => {
    const place = (offset + sixths) % 6;
    return Math.floor(
      SHADES[(index % 10) >> 1] * (1 - saturation * clamp(Math.min(place, 4 - place), 0, 1)),
    );
  };
  return (channel(5) << 16) | (channel(3) << 8) | channel(1);
}
