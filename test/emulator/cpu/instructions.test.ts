import { describe, expect, it } from 'vitest';
import { OPCODES } from '../../../src/c64/opcodes';
import { FLAGS } from '../../../src/c64/processor';
import type { Cpu } from '../../../src/emulator/cpu/cpu';
import { FlatBus } from '../../../src/emulator/cpu/flat-bus';
import { cpuWith, ORIGIN, steps } from '../../support/machine';

/** Notes every access, and holds RDY low for ten cycles at one of them. */
class WatchedBus extends FlatBus {
  cpu?: Cpu;
  accesses: string[] = [];

  constructor(private readonly heldCycle = -1) {
    super();
    for (let page = 0; page < 256; page++) this.trapPage(page);
  }

  override read(address: number) {
    if (this.cpu?.cycle === this.heldCycle) this.cpu.stallUntil(this.heldCycle + 10);
    this.accesses.push(`r${address.toString(16)}`);
    return super.read(address);
  }

  override write(address: number, value: number) {
    this.accesses.push(`w${address.toString(16)}=${value.toString(16)}`);
    super.write(address, value);
  }
}

function runOne(source: string, registers: Partial<Cpu>, heldCycle?: number) {
  const bus = new WatchedBus(heldCycle);
  const { cpu, memory } = cpuWith(source, bus);
  memory.set([0xf0, 0x20], 0x80);
  bus.cpu = Object.assign(cpu, registers);
  cpu.step();
  return { cpu, accesses: bus.accesses.join(' ') };
}

describe('timing', () => {
  const timed = OPCODES.filter(({ cycles, mode }) => cycles > 0 && mode !== 'relative');

  it.each([0, 0xff])('agrees with the opcode table when the index is %i', (index) => {
    for (const { code, cycles, pageCrossPenalty } of timed) {
      const { cpu, memory } = cpuWith('nop');
      memory.set([code, 0x80, 0x20], ORIGIN);
      memory[0x80] = 0x80;
      cpu.x = cpu.y = index;
      cpu.step();
      expect([code, cpu.cycle]).toEqual([code, cycles + Number(pageCrossPenalty && index > 0)]);
    }
  });

  it.each([
    ['lda $20f0,x', 'r1000 r1001 r1002 r2010 r2110'],
    ['sta $2000,x', 'r1000 r1001 r1002 r2020 w2020=7'],
    ['lda $f0,x', 'r1000 r1001 rf0 r10'],
    ['lda ($60,x)', 'r1000 r1001 r60 r80 r81 r20f0'],
    ['sta ($80),y', 'r1000 r1001 r80 r81 r2010 w2110=7'],
    ['inc $80', 'r1000 r1001 r80 w80=f0 w80=f1'],
    ['dcp $20f0,y', 'r1000 r1001 r1002 r2010 r2110 w2110=0 w2110=ff'],
    ['!byte $6c, $ff, $20', 'r1000 r1001 r1002 r20ff r2000'],
    ['jsr $2000', 'r1000 r1001 r1ff w1ff=10 w1fe=2 r1002'],
    ['rts', 'r1000 r1001 r1ff r100 r101 r0'],
    ['brk', 'r1000 r1001 w1ff=10 w1fe=2 w1fd=30 rfffe rffff'],
    ['beq *', 'r1000 r1001'],
    ['bne *', 'r1000 r1001 r1002'],
    ['bne * - 2', 'r1000 r1001 r1002 r10fe'],
  ])('%s makes its accesses in order', (source, expected) => {
    expect(runOne(source, { a: 7, x: 0x20, y: 0x20 }).accesses).toBe(expected);
  });
});

describe('decimal mode', () => {
  const bcd = (value: number) => parseInt(String(value), 16);

  it.each([
    ['adc', (a: number, b: number, carry: number) => a + b + carry],
    ['sbc', (a: number, b: number, carry: number) => 99 + a - b + carry],
  ])('%s is right for all valid operands', (mnemonic, calculate) => {
    const { cpu, memory } = cpuWith(`${mnemonic} $80`);
    const wrong = [];
    for (let index = 0; index < 20_000; index++) {
      const [a, b, carry] = [index % 100, Math.floor(index / 100) % 100, Math.floor(index / 10_000)];
      Object.assign(cpu, { pc: ORIGIN, a: bcd(a), status: FLAGS.d | carry });
      memory[0x80] = bcd(b);
      cpu.step();
      if ((cpu.a | (cpu.carry << 8)) !== bcd(calculate(a, b, carry))) wrong.push([a, b, carry]);
    }
    expect(wrong).toEqual([]);
  });

  it('takes Z from the binary sum and N from the half-adjusted one', () => {
    const { cpu } = runOne('adc #$01', { a: 0x99, status: FLAGS.d });
    expect([cpu.a, cpu.status & (FLAGS.z | FLAGS.n | FLAGS.c)]).toEqual([0, FLAGS.n | FLAGS.c]);
  });
});

describe('undocumented opcodes', () => {
  it.each([
    ['lax $80', { a: 0xf0, x: 0xf0 }],
    ['slo $80', { a: 0xfc, carry: 1 }],
    ['rla $80', { a: 0x20, carry: 1 }],
    ['sre $80', { a: 0x44, carry: 0 }],
    ['rra $80', { a: 0xb4, overflow: 1 }],
    ['isc $80', { a: 0x4a, carry: 0 }],
    ['anc #$0f', { a: 0x0c, carry: 0 }],
    ['asr #$0f', { a: 0x06 }],
    ['arr #$ff', { a: 0x1e, carry: 0, overflow: 0 }],
    ['sbx #$01', { x: 0x13, carry: 1 }],
    ['las+2 $80,y', { a: 0xf0, x: 0xf0, sp: 0xf0 }],
    ['lxa #$0f', { a: 0x0e, x: 0x0e }],
  ])('%s', (source, expected) => {
    expect(runOne(source, { a: 0x3c, x: 0x55 }).cpu).toMatchObject(expected);
  });

  it('ANE loses a bit of its constant when RDY holds its operand', () => {
    expect(runOne('ane #$ff', { x: 0xff }).cpu.a).toBe(0xef);
    expect(runOne('ane #$ff', { x: 0xff }, 1).cpu.a).toBe(0xee);
  });

  it.each([
    ['in a page', 0x01, undefined, 'w26f1=3'],
    ['across a page', 0x20, undefined, 'w310=3'],
    ['held before the write', 0x01, 3, 'w26f1=5b'],
    ['held there, across a page', 0x20, 3, 'w310=5b'],
    ['held earlier', 0x01, 2, 'w26f1=3'],
  ])('SHX %s', (_, y, heldCycle, write) => {
    expect(runOne('shx $26f0,y', { x: 0x5b, y }, heldCycle).accesses.split(' ').at(-1)).toBe(write);
  });

  it('JAM stops everything but time', () => {
    const { cpu } = cpuWith('nop : jam');
    steps(cpu, 2);
    cpu.triggerNmi(cpu.cycle);
    cpu.run(1000);
    expect(cpu).toMatchObject({ jammed: true, pc: ORIGIN + 1, cycle: 1000, sp: 0xff });
  });
});
