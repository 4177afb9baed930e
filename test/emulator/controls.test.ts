import { describe, expect, it } from 'vitest';
import { JOYSTICK, type KeyName } from '../../src/c64/keyboard';
import { machineWith } from '../support/machine';

/** Ports A and B, while these keys are held. A port that is not given is an input. */
function scan(keys: KeyName[], outputs: { a?: number; b?: number }, joysticks = [0, 0]) {
  const { machine } = machineWith('nop');
  for (const key of keys) machine.setKey(key, true);
  machine.setJoystick(1, joysticks[0]);
  machine.setJoystick(2, joysticks[1]);
  [outputs.a, outputs.b].forEach((value, port) => {
    machine.poke(0xdc00 + port, value ?? 0);
    machine.poke(0xdc02 + port, value === undefined ? 0 : 0xff);
  });
  return [machine.peek(0xdc00), machine.peek(0xdc01)];
}

describe('the keyboard', () => {
  it('shows a key only on its own line', () => {
    expect(scan(['SPACE'], { a: 0x7f })).toEqual([0x7f, 0xef]);
    expect(scan(['SPACE'], { a: 0xbf })).toEqual([0xbf, 0xff]);
  });

  it('can be scanned backwards', () => expect(scan(['SPACE'], { b: 0xef })).toEqual([0x7f, 0xef]));

  it('shows a ghost on the fourth corner', () => expect(scan(['S', 'D', 'F'], { a: 0xfd })).toEqual([0xf9, 0xdb]));

  it("needs two keys to pull down port B's outputs", () => {
    expect(scan(['S'], { a: 0, b: 0xff })[1]).toBe(0xff);
    expect(scan(['S', 'F'], { a: 0, b: 0xff })[1]).toBe(0xdf);
  });
});

it('joysticks pull the same lines, so that port 2 selects keys', () => {
  expect(scan([], {}, [JOYSTICK.FIRE | JOYSTICK.UP, JOYSTICK.LEFT])).toEqual([0xfb, 0xee]);
  expect(scan(['RETURN'], {}, [0, JOYSTICK.UP])).toEqual([0xfe, 0xfd]);
});

it('fire in port 1 is the light pen', () => {
  const { machine } = machineWith('jmp *');
  machine.run(100 * 63 + 30);
  machine.setJoystick(1, JOYSTICK.FIRE);
  machine.run(200 * 63);
  expect(machine.peek(0xd014)).toBe(100);
});

describe('RESTORE', () => {
  function countNmis(setUp: string, presses: boolean[]) {
    const { machine } = machineWith(`${setUp} : jmp *\nnmi iny : rti`);
    for (const down of presses) {
      machine.run(machine.cycle + 200);
      machine.setKey('RESTORE', down);
    }
    machine.run(machine.cycle + 200);
    return machine.cpu.y;
  }

  it('makes one NMI for each press', () => expect(countNmis('nop', [true, true, false, true])).toBe(2));

  it('does nothing while CIA 2 holds the line', () => {
    const timerNmi = 'stx $dd05 : lda #$81 : sta $dd04 : sta $dd0d : lda #$11 : sta $dd0e';
    expect(countNmis(timerNmi, [true, false, true])).toBe(1);
  });
});
