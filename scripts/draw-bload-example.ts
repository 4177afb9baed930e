// Draws the picture and sprites of examples/bload, as part of the build.
import { join } from 'pathe';
import { PALETTE } from '../src/c64/palette';
import { writeOutput } from '../src/host/node-files';
import { packageRoot } from '../src/host/package-root';

const [BLACK, WHITE, PURPLE, BLUE, YELLOW, ORANGE, PINK, LIGHT_BLUE] = [0, 1, 4, 6, 7, 8, 10, 14];
const HORIZON = 136;
const SUN = { x: 92, y: 118, radius: 38 };
const SKY = [BLACK, BLUE, BLUE, PURPLE, PURPLE, PINK, PINK, YELLOW];
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** From 0 up to 1, and always the same for a place. */
function noise(x: number, y: number): number {
  const mixed = Math.imul(x * 374761393 + y * 668265263, 1274126177);
  return (Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 2 ** 32;
}

function dither(colors: number[], position: number, x: number, y: number): number {
  const index = Math.floor(position * (colors.length - 1) + BAYER[(y % 4) * 4 + (x % 4)] / 16);
  return colors[Math.max(0, Math.min(colors.length - 1, index))];
}

function peak(x: number, middle: number, halfWidth: number, height: number): number {
  return height * (1 - Math.abs(x - middle) / halfWidth) + 2 * Math.sin(x / 2.3) + 2 * Math.sin(x / 5 + middle);
}

function sky(x: number, y: number): number {
  const height = HORIZON - y;
  if (height < Math.max(peak(x, 6, 44, 40), peak(x, 158, 30, 24))) return BLACK;
  if (height < Math.max(peak(x, 34, 36, 44), peak(x, 138, 26, 30)))
    return dither([BLUE, PURPLE], 1 - height / 24, x, y);
  const fromSun = Math.hypot((x - SUN.x) * 2, y - SUN.y) / SUN.radius;
  const isCloud = y > 108 && y % 8 < (y - 100) / 12;
  if (fromSun < 1) return isCloud ? PINK : dither([WHITE, YELLOW], (y - SUN.y + SUN.radius) / 26, x, y);
  if (y < 50 && noise(x, y) > 0.994) return WHITE;
  return dither(SKY, (y / HORIZON) * 0.86 + 0.1 / fromSun ** 2 - 0.02, x, y);
}

function sea(x: number, y: number): number {
  const depth = (y - HORIZON) / (200 - HORIZON);
  const ripple = noise(Math.floor((x + 40 * noise(0, y)) / (2 + depth * 7)), y);
  const glare = 1 - Math.abs(x - SUN.x) / (20 + depth * 14) + ripple * 0.6 - 0.3 - depth * 0.25;
  if (y % 2 === 0 && glare > 0.1) return glare > 0.5 ? YELLOW : PINK;
  if (y % 2 === 0 && ripple > 0.72 + depth * 0.25) return depth < 0.3 ? PURPLE : LIGHT_BLUE;
  return y % 2 && ripple < depth - 0.1 ? BLACK : BLUE;
}

function distance(first: number, second: number): number {
  return Math.hypot(
    ...[0, 8, 16].map((shift) => ((PALETTE[first].rgb >> shift) & 0xff) - ((PALETTE[second].rgb >> shift) & 0xff)),
  );
}

/** A multicolour bitmap: each cell of 4 by 8 pixels has the black background and its three commonest colours. */
function drawPicture(): Record<string, Uint8Array> {
  const [bitmap, screen, colors] = [8000, 1000, 1000].map((size) => new Uint8Array(size));
  for (let cell = 0; cell < 1000; cell++) {
    const pixels = Array.from({ length: 32 }, (_, index) => {
      const [x, y] = [(cell % 40) * 4 + (index % 4), Math.floor(cell / 40) * 8 + (index >> 2)];
      return y < HORIZON ? sky(x, y) : sea(x, y);
    });
    const uses = (color: number): number => pixels.filter((pixel) => pixel === color).length;
    const commonest = [WHITE, PURPLE, BLUE, YELLOW, ORANGE, PINK, LIGHT_BLUE].sort((a, b) => uses(b) - uses(a));
    const chosen = [BLACK, ...commonest.slice(0, 3)];
    screen[cell] = (chosen[1] << 4) | chosen[2];
    colors[cell] = chosen[3];
    pixels.forEach((pixel, index) => {
      const distances = chosen.map((color) => distance(color, pixel));
      bitmap[cell * 8 + (index >> 2)] |= distances.indexOf(Math.min(...distances)) << (6 - 2 * (index % 4));
    });
  }
  return { bitmap, screen, colors };
}

/** In multicolour: `o` is the first shared colour, `#` the sprite's own and `*` the second shared one. */
const BALLOON = `
....#**#....
..##*##*##..
.##**##**##.
.##*####*##.
##**####**##
##**####**##
##**####**##
##**####**##
##**####**##
.##*####*##.
.##*####*##.
..#**##**#..
..##*##*##..
...#*##*#...
....#**#....
....o..o....
....o..o....
.....oo.....
....oooo....
....oooo....
.....oo.....`;

const BOAT = `
............#...........
............###.........
............#...........
...........##.#.........
..........###.#.........
.........####.##........
........#####.##........
.......######.###.......
.......######.###.......
......#######.####......
.....########.####......
.....########.#####.....
....#########.#####.....
....#########.######....
...##########.######....
...##########.#######...
............#...........
########################
.#####################..
..###################...
...################.....`;

const WINGS_UP = `
##.........##
..##.....##..
....##.##....
.....###.....
......#......`;

const WINGS_DOWN = `
.............
.............
...###.###...
.##..###..##.
#.....#.....#`;

function drawSprite(drawing: string, bitsPerPixel: 1 | 2): number[] {
  const rows = drawing.trim().split('\n');
  const values = bitsPerPixel === 1 ? '.#' : '.o#*';
  const bitsOf = (row = ''): string =>
    [...row].map((pixel) => values.indexOf(pixel).toString(2).padStart(bitsPerPixel, '0')).join('');
  const bits = Array.from({ length: 21 }, (_, y) => bitsOf(rows[y]).padEnd(24, '0')).join('');
  return Array.from({ length: 64 }, (_, index) => parseInt(bits.slice(index * 8, index * 8 + 8) || '0', 2));
}

const sprites = [drawSprite(BALLOON, 2), ...[BOAT, WINGS_UP, WINGS_DOWN].map((drawing) => drawSprite(drawing, 1))];
for (const [name, bytes] of Object.entries({ ...drawPicture(), sprites: Uint8Array.from(sprites.flat()) })) {
  writeOutput(join(packageRoot(), `examples/bload/${name}.bin`), bytes);
}
