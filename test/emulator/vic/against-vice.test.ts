import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeDifference, readPicture } from '../../../scripts/conformance/testprogs/pictures';
import { type Model, MODELS } from '../../../src/c64/model';
import { VIC } from '../../../src/c64/vic-registers';
import { breadbin, runSource } from '../../support/run';
import { type Random, seededRandom } from './random';

const store = (register: number, value: number) => `lda #${value} : sta $d000 + ${register}`;
const wait = (cycles: number) => `${cycles & 1 ? 'bit 2 : ' : ''}!fill ${(cycles >> 1) - (cycles & 1)}, $ea`;

/** Ends on the same cycle of line 13, however it started. */
function synchronize({ cyclesPerLine }: Model): string[] {
  const frame = ['- bit $d011 : bpl -', '- bit $d011 : bmi -'];
  const lines = Array.from({ length: 11 }, (_, index) => [
    `jmp line${index} : !align 63, 0`,
    `line${index} lda #${index + 3} : cmp $d012 : bne * + 2`,
    wait(cyclesPerLine - 12),
  ]);
  const start = ['jmp + : !align 63, 0', '+ lda #2', '- cmp $d012 : bne -', wait(cyclesPerLine - 9)];
  return [...frame, ...frame, ...start, ...lines.flat()];
}

/** It keeps clear of what Breadbin does as the real chip and x64sc does not: see docs/vic.md. */
function randomProgram(model: Model, random: Random): string {
  let mode = 0;
  const nextMode = () => (mode = mode === 3 ? 1 + random(3) : random(4));
  const actions: ((line: number) => string)[] = [
    () => store(VIC.BORDER_COLOR + random(15), random(16)),
    () => store(VIC.CONTROL_1, 0x10 | random(16) | (nextMode() << 5)),
    () => store(VIC.CONTROL_2, random(32)),
    () => store(VIC.MEMORY_POINTERS, random(256)),
    () => store(VIC.SPRITE_X + 2 * random(9), random(256)),
    (line) => store(VIC.SPRITE_Y + 2 * random(8), (line + random(60)) & 0xff),
    () => store(VIC.SPRITE_ENABLE, random(256) | random(256)),
    () => store([VIC.SPRITE_EXPAND_Y, VIC.SPRITE_PRIORITY][random(2)], random(256)),
    () => store([VIC.SPRITE_EXPAND_X, VIC.SPRITE_MULTICOLOR][random(2)], random(256)),
    () => `${['inc', 'dec', 'lsr', 'asl'][random(4)]} $d000 + ${[0x16, 0x17, 0x1b, 0x1c, 0x1d, 0x21][random(6)]}`,
    () => `lda #${1 + random(2)} : sta $dd00`,
    () => `lda ${['$de00', '$d012', '$d011'][random(3)]} : sta $d020`,
  ];
  const memory = new Uint8Array(0x8000).map(() => random(256));
  for (const bank of [0, 0x4000]) memory[bank + 0x38ff] = memory[bank + 0x39ff] = memory[bank + 0x3fff];
  return [
    '* = $0801 : !byte $0b, $08, 0, 0, $9e : !text "2061", 0, 0, 0',
    'sei : lda #2 : sta $dd00 : ldx #0',
    '- !for page, 0, 3 { lda $4000 + page * 256, x : sta $d800 + page * 256, x }',
    'inx : bne -',
    ...synchronize(model),
    ...Array.from({ length: 800 }, (_, step) => `${actions[random(12)](13 + (step >> 2))} : ${wait(2 + random(8))}`),
    'lda #0 : sta $d7ff : jmp *',
    `* = $4000 : !hex ${Buffer.from(memory).toString('hex')}`,
  ].join('\n');
}

describe.skipIf(!process.env.X64SC || !process.env.BREADBIN_ROMS).each([MODELS.pal, MODELS.ntsc])(
  'the $vic',
  (model) => {
    it('draws what x64sc draws under random writes', () => {
      const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
        const source = randomProgram(model, seededRandom(seed));
        const options = { model: model.name, debugCart: true, cycles: 200_000, roms: process.env.BREADBIN_ROMS };
        const { machine, folder } = runSource('random.asm', source, options);
        expect(breadbin(['build', 'random.asm', '-o', 'random.prg'], folder).status).toBe(0);
        const flags = [
          `-default +logcolorize -model ${model.name === 'pal' ? 'c64' : 'ntsc'} -warp +sound -debugcart`,
          '-autostartprgmode 1 -limitcycles 9000000 -exitscreenshot vice.png',
          '-VICIIfilter 0 -VICIIextpal -VICIIpalette pepto-pal',
          ...['saturation', 'brightness', 'contrast', 'gamma', 'tint'].map((setting) => `-VICII${setting} 1000`),
          'random.prg',
        ];
        expect(spawnSync(process.env.X64SC!, flags.join(' ').split(' '), { cwd: folder }).status).toBe(0);
        // VICE's picture ends with the last whole line.
        const { line } = machine.vic.beam();
        const rows = Math.min(line - (model.name === 'pal' ? 17 : 29), model.screenHeight);
        expect(rows).toBeGreaterThan(100);
        const top = (pixels: Uint8Array) => ({
          width: model.screenWidth,
          pixels: pixels.slice(0, rows * model.screenWidth),
        });
        const expected = readPicture(join(folder, 'vice.png')).pixels;
        expect(new Set(expected).size).toBe(16);
        expect(describeDifference(top(machine.vic.picture()), top(expected))).toBeUndefined();
      });
      fc.assert(property, { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 50) });
    });
  },
);
