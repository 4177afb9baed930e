import { describe, expect, it } from 'vitest';
import { UnknownVariableError, evaluateBasic } from '../../../src/debugger/basic/evaluate';
import { readValue, valueText } from '../../../src/inspect/basic/values';
import { UserError } from '../../../src/source/errors';
import { enterLine, ramOf } from '../../support/basic';
import { ROM_SETS, runSource } from '../../support/run';

const PROGRAM = `10 level=3:na$="ab":dim m%(2,2):m%(1,2)=-7:def fn sq(x)=x*x+level:poke 53280,2:ti$="010203"
20 poke 785,0:poke 786,192:poke 49152,76:poke 49153,0:poke 49154,192
30 a$=na$+"c"+left$(na$+"d",len(na$+"e")+0*sin(1))`;

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  /** Stopped inside SIN, with temporary strings and half an expression on the stacks. */
  function stopped() {
    const { machine, computer } = runSource('a.bas', PROGRAM, { roms });
    enterLine(machine, [...Buffer.from('RUN')], 0xe26b);
    const context = {
      ram: machine.ram,
      peek: (address: number) => machine.peek(address),
      roms: computer.hardware.roms,
    };
    const evaluate = (text: string) => evaluateBasic(text, { ...context, letterCase: 'lower' });
    return { machine, evaluate };
  }

  it('gives the value of any expression, and leaves the machine as it was', () => {
    const { machine, evaluate } = stopped();
    const before = machine.save();
    const expected = {
      'level*2+.5': '6.5',
      LEVEL: '3',
      '1/3': '.333333333',
      '-~': '-3.14159265',
      'm%(1,level-1)': '-7',
      'fn sq(4)': '19',
      'na$+"{red}X"+mid$(na$+"z",2)': '"ab{red}Xbz"',
      'level=3 and na$<"b"': '-1',
      'peek(53280)and 15': '2',
      'peek(122)': String(machine.ram[122]),
      'left$(ti$,5)': '"01020"',
      'int(ti/600)': '372',
      st: '0',
      'rnd(1)<1 and fre(0)<0': '-1',
    };
    const values = Object.keys(expected).map((text) => [text, valueText(evaluate(text), 'lower')]);
    expect(Object.fromEntries(values)).toEqual(expected);
    expect(machine.save()).toEqual(before);
  });

  it('tells where a variable or element is kept', () => {
    const { machine, evaluate } = stopped();
    for (const text of ['level', 'na$', 'm%(level-2,2)']) {
      const { place, ...value } = evaluate(text);
      expect(readValue(ramOf(machine), place!)).toEqual(value);
    }
    expect([evaluate('level+0').place, evaluate('ti').place]).toEqual([undefined, undefined]);
  });

  it("reports BASIC's errors, unknown variables and endless machine code, and works again after each", () => {
    const { machine, evaluate } = stopped();
    const errors = {
      '1/0': '?DIVISION BY ZERO  ERROR',
      'm%(3,0)': '?BAD SUBSCRIPT  ERROR',
      'fn no(1)': "?UNDEF'D FUNCTION  ERROR",
      'peek(65536)': '?ILLEGAL QUANTITY  ERROR',
      'na$+1': '?TYPE MISMATCH  ERROR: a string is needed here',
      '1 then': '?SYNTAX  ERROR: expected the end of the expression',
      '': '?SYNTAX  ERROR: expected a value',
      '"{nope}"': 'unknown control code {nope}',
      'q(1)': 'the program has no array Q() yet',
      'usr(1)': 'no value after 20 million cycles',
      ['1+'.repeat(200) + '1']: 'can take 250 bytes',
    };
    for (const [text, message] of Object.entries(errors)) {
      expect(() => evaluate(text)).toThrow(
        expect.toSatisfy((error) => error instanceof UserError && error.message.includes(message)),
      );
      expect(evaluate('level')).toMatchObject({ value: 3 });
    }
    expect(() => evaluate('1+lives')).toThrow(UnknownVariableError);
    machine.ram[0xc000] = 0x02;
    expect(() => evaluate('usr(1)')).toThrow('crashed');
    machine.ram.fill(0, 2, 0x100);
    expect(() => evaluate('1')).toThrow("BASIC's memory is not set up");
  });
});
