import { describe, expect, it } from 'vitest';
import { loadRoms } from '../../../src/host/roms';
import { machineWith, steps } from '../../support/machine';

describe('banking', () => {
  it.each([
    [7, 'basic io kernal'],
    [6, 'ram io kernal'],
    [5, 'ram io ram'],
    [4, 'ram ram ram'],
    [3, 'basic chargen kernal'],
    [2, 'ram chargen kernal'],
    [1, 'ram chargen ram'],
    [0, 'ram ram ram'],
  ])('port bits %i show %s', (bits, expected) => {
    const { machine } = machineWith('nop');
    machine.poke(1, bits);
    expect([0xa000, 0xd000, 0xe000].map((address) => machine.visibleAt(address)).join(' ')).toBe(expected);
  });

  it('reads ROM and writes the RAM under it', () => {
    const { machine } = machineWith('lda #$33 : sta 1 : sta $b123 : sta $d123 : ldx $b123 : ldy $d123 : lda $f123');
    steps(machine, 7);
    const { basic, chargen, kernal } = loadRoms();
    expect(machine.cpu).toMatchObject({ x: basic[0x1123], y: chargen[0x123], a: kernal[0x1123] });
    expect([machine.peekRam(0xb123), machine.peekRam(0xd123)]).toEqual([0x33, 0x33]);
  });

  it('repeats the registers of each chip, also for peekIo while they are banked out', () => {
    const { machine } = machineWith('nop');
    for (const address of [0xd340, 0xdcf2, 0xdd73]) machine.poke(address, 0x5a);
    machine.poke(1, 0x30);
    expect([0xd000, 0xdc02, 0xdd03].map((address) => machine.peekIo(address))).toEqual([0x5a, 0x5a, 0x5a]);
    expect(machine.peek(0xd340)).not.toBe(0x5a);
  });

  it("leaves the VIC's last byte in open I/O, above the colour RAM and under the port", () => {
    // In the upper border the VIC fetches $3fff from its 16th cycle to its 55th.
    const { machine } = machineWith('ldx #3\n- dex : bne - : lda $de00 : ldx $d800 : sty 1');
    machine.pokeRam(0x3fff, 0xa7);
    machine.poke(0xd800, 0x32);
    steps(machine, 10);
    expect([machine.cpu.a, machine.cpu.x, machine.ram[1]]).toEqual([0xa7, 0xa2, 0xa7]);
  });
});

describe('the processor port', () => {
  it('has only its pull-ups after a reset', () => {
    const { machine } = machineWith('nop');
    machine.reset(false);
    expect([machine.peek(0), machine.peek(1), machine.visibleAt(0xe000)]).toEqual([0, 0x17, 'kernal']);
  });

  it('lets the floating bits fade once they are inputs', () => {
    const { machine } = machineWith('lda #$ff : sta 0 : sta 1 : lda #$27 : sta 0 : jmp *');
    machine.run(100_000);
    expect(machine.peek(1)).toBe(0xff);
    machine.run(400_000);
    expect(machine.peek(1)).toBe(0x37);
  });
});
