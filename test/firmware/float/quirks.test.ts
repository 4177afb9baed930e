import { describe, expect, test } from 'vitest';
import { SYSTEM } from '../../../src/c64/system-variables';
import { loadRoms } from '../../../src/host/roms';
import { ROM_SETS } from '../../support/run';
import { Calculator } from './calculator';

/**
 * What it shows, the routine, the packed operand in memory, FAC packed and its rounding byte,
 * and the outcome on the original ROMs: FAC's sign, exponent, mantissa and rounding byte.
 */
// prettier-ignore
const QUIRKS = [
  ['a sum with equal exponents gains one in its 40th bit', 'FADD', '8100000000', '8100000000 01', '+82 80000000 01'],
  ['a difference left only in the rounding byte is zero', 'FADD', '8100000000', '8180000000 80', '+00 80000000 00'],
  ['a sum overflows', 'FADD', 'ff7fffffff', 'ff00000000 00', 'error 15'],
  ['two zero bytes in the multiplier halve what is below them', 'FMULT', '8100000000', '9900000080 00', '+99 80000040 00'],
  ['the same bytes in the multiplicand do not', 'FMULT', '9900000080', '8100000000 00', '+99 80000080 00'],
  ['a product underflows silently', 'FMULT', '0100000000', '8000000000 00', '+00 80000000 00'],
  ['a quotient has 34 bits', 'FDIV', '8100000000', '8240000000 00', '+7f aaaaaaaa 80'],
  ['a quotient with the smallest exponent loses its sign', 'FDIV', '01c0000000', '8100000000 00', '+01 c0000000 00'],
  ['one with the next exponent keeps it', 'FDIV', '02c0000000', '8100000000 00', '-02 c0000000 00'],
  ['a quotient overflows', 'FDIV', 'ff00000000', '8000000000 00', 'error 15'],
  ['a zero with bits in its mantissa is no divisor', 'FDIV', '8100000000', '0012345678 00', 'error 20'],
  ['a tenth is never negative', 'DIV10', '', '85a0000000 00', '+82 80000000 00'],
  ['rounding carries into the exponent', 'ROUND', '', '817fffffff c0', '+82 80000000 40'],
  ['the rounding byte alone takes the floor of -1 to -2', 'INT', '', '8180000000 01', '-82 80000000 00'],
];

const fromHex = (text: string) => [...Buffer.from(text.replace(' ', ''), 'hex')];

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  const calculator = new Calculator(loadRoms(roms));
  const hexAt = (address: number, length = 1) => Buffer.from(calculator.bytes(address, length)).toString('hex');

  function run(routine: string, operand: string, fac: string): number | undefined {
    calculator.unpack(SYSTEM.FACEXP, fromHex(fac).slice(0, 5));
    calculator.memory[SYSTEM.FACOV] = fromHex(fac)[5];
    return calculator.callWith(routine, fromHex(operand));
  }

  test.each(QUIRKS)('%s', (_, routine, operand, fac, outcome) => {
    const error = run(routine, operand, fac);
    const sign = calculator.memory[SYSTEM.FACSGN] & 0x80 ? '-' : '+';
    const result = `${sign}${hexAt(SYSTEM.FACEXP)} ${hexAt(SYSTEM.FACHO, 4)} ${hexAt(SYSTEM.FACOV)}`;
    expect(error === undefined ? result : `error ${error}`).toBe(outcome);
  });

  test('QINT gives 0 or -1 from 2^31 up', () => {
    run('QINT', '', 'a000000001 00');
    expect(hexAt(SYSTEM.FACHO, 4)).toBe('00000000');
    run('QINT', '', 'a080000001 00');
    expect(hexAt(SYSTEM.FACHO, 4)).toBe('ffffffff');
  });

  test('FCOMP finds a number that rounds up to 1 + 2^-23 equal to 1', () => {
    run('FCOMP', '8100000000', '81000000ff 80');
    expect(calculator.cpu.a).toBe(0);
  });
});
