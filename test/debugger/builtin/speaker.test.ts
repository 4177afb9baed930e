import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BuiltInTarget } from '../../../src/debugger/builtin/builtin-target';
import type { Motion, SoundPiece } from '../../../src/debugger/target';
import { SAMPLE_RATE } from '../../../src/emulator/sid/sound/sample-rate';
import { buildProgram, hardwareFor } from '../../../src/host/set-up';
import { folderWith } from '../../support/folders';

const FRAME = 63 * 312;
const TONE = `* = $c000
  sei : lda #$1f : sta $d418 : sta $d401 : lda #$f0 : sta $d406 : lda #$21 : sta $d404
- jsr + : jmp -
+ jmp *`;

test('sound is made only for a listener, and only while the machine runs at true speed', async () => {
  const program = buildProgram({ program: join(folderWith({ 'tone.asm': TONE }), 'tone.asm') });
  const clock = { now: () => 0, sleep: async () => {} };
  const target = new BuiltInTarget({ hardware: hardwareFor({}, program), hasBuiltInRoms: true, clock });
  await target.load(program, true);
  const { machine } = target.computer;
  const pieces: SoundPiece[] = [];
  let framesListened = 0;
  const frame = () => void (framesListened += Number(machine.sid.listener !== undefined));
  target.listener = { frame, output() {}, lost() {} };

  async function run(motion: Motion = { kind: 'continue' }) {
    pieces.length = framesListened = 0;
    expect(await target.run({ motion, untilCycle: machine.cycle + 5 * FRAME, judge: () => false })).toBe('budget');
    return { framesListened, pieces: pieces.length };
  }
  const SILENT = { framesListened: 0, pieces: 0 };

  expect(await run()).toEqual(SILENT);
  target.setSoundListener((piece) => pieces.push(piece));
  await run();
  expect(pieces.map(({ isStart }) => isStart)).toEqual([true, false, false, false, false]);
  expect(Math.abs(pieces[1].samples.length - (FRAME * SAMPLE_RATE) / machine.model.clockHz)).toBeLessThan(1.5);
  expect(Math.max(...pieces[1].samples)).toBeGreaterThan(0.1);

  await target.setWarp(true);
  expect(await run()).toEqual(SILENT);
  await target.setWarp(false);
  expect(await run({ kind: 'out', frame: machine.cpu.frames()[0] })).toEqual(SILENT);

  await run();
  pieces.length = 0;
  target.past.seek(machine.cycle - 8 * FRAME);
  expect([machine.sid.listener, pieces]).toEqual([undefined, []]);
  await run();
  expect(pieces[0].isStart).toBe(true);

  target.setSoundListener(undefined);
  expect(await run()).toEqual(SILENT);
});
