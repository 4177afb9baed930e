import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listProgram } from '../../../src/basic/list';
import { SYSTEM } from '../../../src/c64/system-variables';
import { readControlStack } from '../../../src/inspect/basic/control-stack';
import { pokesToAssign } from '../../../src/inspect/basic/edits';
import { peekLineNumber, readProgramLines, statementAt } from '../../../src/inspect/basic/program';
import { readValue, valueText } from '../../../src/inspect/basic/values';
import { elementPlace, indexesAt, readArrays, readVariables } from '../../../src/inspect/basic/variables';
import { screenText } from '../../../src/inspect/screen-text';
import { build } from '../../basic/build';
import { enterLine, ramOf, readProgramBytes } from '../../support/basic';
import { ROM_SETS, runSource } from '../../support/run';

const text = (characters: string): Uint8Array => new Uint8Array(Buffer.from(characters));

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  const VARIABLES =
    '10 a=1.5:bc%=-2:c$="{clr}Hi":d$=chr$(34)+"x":def fn sq(x)=x*x\n20 dim m%(1,2),s$(1):m%(1,0)=7:m%(0,2)=258:s$(1)="y"';

  it('reads variables, arrays and the program', () => {
    const peek = ramOf(runSource('a.bas', VARIABLES, { roms }).machine);
    const shown = readVariables(peek).map(
      (variable) => `${variable.key}=${valueText(readValue(peek, variable), 'lower')}`,
    );
    expect(shown).toEqual(['A=1.5', 'BC%=-2', 'C$="{clr}Hi"', 'D$=chr$(34)+"x"', 'X=0']);
    const [matrix, strings] = readArrays(peek);
    expect([matrix, strings]).toMatchObject([
      { key: 'M%(', dimensions: [2, 3], length: 6 },
      { key: 'S$(', dimensions: [2] },
    ]);
    const elements = Array.from({ length: 6 }, (_, i) =>
      valueText(readValue(peek, elementPlace(matrix, indexesAt(matrix, i))!), 'upper'),
    );
    expect(elements.join()).toBe('0,0,258,7,0,0');
    expect([[2, 0], [0], [0, -1]].map((indexes) => elementPlace(matrix, indexes))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    const { bytes, start } = readProgramBytes(peek);
    expect(listProgram(bytes, start).text).toBe(`${VARIABLES}\n`);
    expect([readProgramLines(peek).map(({ number }) => number), peekLineNumber(peek, SYSTEM.CURLIN)]).toEqual([
      [10, 20],
      20,
    ]);
  });

  it('edits values so that BASIC sees them, also after collecting its strings', () => {
    const { machine, computer } = runSource('a.bas', VARIABLES, { roms });
    const peek = ramOf(machine);
    const [a, bc, c, d] = readVariables(peek);
    const element = elementPlace(readArrays(peek)[1], [0])!;
    for (const [place, value] of [
      [a, -0.1],
      [bc, -300.5],
      [c, text('LONGER TEXT')],
      [d, text('Z')],
      [element, text('NEW')],
    ] as const) {
      for (const poke of pokesToAssign(peek, place, value)) machine.pokeRam(poke.address, poke.value);
    }
    enterLine(machine, [...text('E$=C$+"!":F=FRE(0):?CHR$(147)A;BC%;E$;D$;S$(0);S$(1)')]);
    expect(screenText(computer.view)[0]).toBe('-.1 -301 LONGER TEXT!ZNEWY');
    expect(readProgramBytes(peek).bytes).toEqual(build(VARIABLES).bytes);

    expect(() => pokesToAssign(peek, bc, 32768)).toThrow('?ILLEGAL QUANTITY');
    expect(() => pokesToAssign(peek, c, 1)).toThrow('?TYPE MISMATCH');
    expect(() => pokesToAssign(peek, a, text('1'))).toThrow('?TYPE MISMATCH');
    expect(() => pokesToAssign(peek, c, new Uint8Array(256))).toThrow('?STRING TOO LONG');
    enterLine(machine, [...text('DIM Z%((FRE(0)+65536)/2-50)')]);
    expect(() => pokesToAssign(peek, c, new Uint8Array(200))).toThrow('?OUT OF MEMORY');
  });

  it('finds the same loops and calls at every instruction, whatever lies above them on the stack', () => {
    const source = `10 def fn f(x)=x*(1+x):for i=9 to 1 step-2:gosub 20
      20 for j=1 to 5:on j gosub 30
      30 poke 2,0:a=1.1+141*(1+fn f(1.5+j*(sin(1)+len(str$(j)+"x")))):sys 65514`;
    const { machine } = runSource('stack.bas', source, { roms });
    const { statements } = build(source);
    const peek = ramOf(machine);
    enterLine(machine, [...text('RUN')], 0xb824);
    const frames = readControlStack(peek, machine.cpu.sp, machine.cpu.frames());
    expect(frames).toMatchObject([
      { kind: 'gosub', lineNumber: 20 },
      { kind: 'for', lineNumber: 20, variable: { key: 'J' }, limit: 5, step: 1 },
      { kind: 'gosub', lineNumber: 10 },
      { kind: 'for', lineNumber: 10, variable: { key: 'I' }, limit: 1, step: -2 },
    ]);
    expect(frames.map(({ textAddress }) => statementAt(statements, textAddress))).toEqual(
      [4, 3, 2, 1].map((i) => statements[i]),
    );
    expect(peekLineNumber(peek, SYSTEM.CURLIN)).toBe(30);

    const seen = new Set<string>();
    for (let count = 0; machine.cpu.pc !== 0xe12a; count++, machine.step()) {
      if (count % 5 === 0)
        seen.add(JSON.stringify(readControlStack(peek, machine.cpu.sp, count % 2 ? machine.cpu.frames() : [])));
    }
    expect([...seen]).toEqual([JSON.stringify(frames)]);

    enterLine(machine, [...text('FOR K=1 TO 2:POKE 2,0')], 0xb824);
    expect(readControlStack(peek, machine.cpu.sp)).toMatchObject([{ kind: 'for', lineNumber: undefined, limit: 2 }]);
  });
});

it('stays inside memory when it holds anything but BASIC', () => {
  const pointers = fc.array(fc.integer({ min: 0x201, max: 0xffff }), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 50 }), pointers, fc.nat(255), (pattern, words, sp) => {
      const ram = Buffer.alloc(0x10000, pattern);
      words.toSorted((a, b) => a - b).forEach((word, index) => ram.writeUInt16LE(word, 0x2b + 2 * index));
      const peek = (address: number): number => ram[address] ?? 0;
      for (const { address } of [...readVariables(peek).slice(-1), ...readArrays(peek)])
        expect(address).toBeLessThan(0x10000);
      for (const frame of readControlStack(peek, sp)) expect(frame.sp).toBeGreaterThanOrEqual(sp);
      const { start, bytes } = readProgramBytes(peek);
      expect(start + bytes.length).toBeLessThanOrEqual(0x10000);
    }),
  );
});
