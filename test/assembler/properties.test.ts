import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CPUS, MNEMONIC_SYNTAX } from '../../src/assembler/cpus/cpus';
import { DIALECT_NAMES } from '../../src/assembler/dialect';
import { parseSymbolFile } from '../../src/assembler/symbol-files';
import { decodeInstruction, formatInstruction, OPCODES } from '../../src/c64/opcodes';
import { hasErrors } from '../../src/source/diagnostic';
import { decodeText } from '../../src/source/text';
import { constantExpression, jumble, program } from './programs';
import { acmeBytes, assembleText, hasAcme, hexOf, outcomeOf } from './support';

describe('the assembler, on any input', () => {
  it('does not throw, and places every diagnostic in the text', () => {
    const input = fc.oneof(
      { weight: 9, arbitrary: jumble.map((text) => new TextEncoder().encode(text)) },
      fc.uint8Array(),
    );
    fc.assert(
      fc.property(input, fc.constantFrom(...DIALECT_NAMES, '0.97', '0.97'), (bytes, dialect) => {
        const lines = decodeText(bytes).text.split('\n');
        for (const { line, column, message } of assembleText(bytes, { dialect, workLimit: 20_000 }).diagnostics) {
          expect(column).toBeGreaterThan(0);
          expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
          expect(message).not.toMatch(/undefined|\[object|\n/);
        }
      }),
    );
  });

  it('accounts for every byte in its line map', () => {
    fc.assert(
      fc.property(program, (text) => {
        const { lines, segments, diagnostics } = assembleText(text, { origin: 0x1000 });
        fc.pre(!hasErrors(diagnostics));
        const addresses = (start: number, size: number) => Array.from({ length: size }, (_, index) => start + index);
        expect(lines.flatMap((line) => addresses(line.loadAddress, line.size))).toEqual(
          segments.flatMap(({ start, end }) => addresses(start, end - start)),
        );
      }),
    );
  });

  it('assembles each disassembled opcode to the same instruction', () => {
    for (const { code } of OPCODES) {
      const disassemble = (bytes: ArrayLike<number>) =>
        formatInstruction(decodeInstruction((address) => bytes[address - 0x1000], 0x1000));
      const text = disassemble([code, 0x12, 0]);
      expect(disassemble(assembleText(` ${text}`, { cpu: '6510', origin: 0x1000 }).bytes)).toBe(text);
    }
  });
});

it('reads any text as a symbol file, taking each line as one thing at most', () => {
  const piece = fc.constantFrom('al ', 'C:', '.', 'a', 'ff', '$', '=', ' ', '+2', '-', '1.5', ';', '\n', '!addr ', 'é');
  fc.assert(
    fc.property(fc.string({ unit: piece, size: 'medium' }), (text) => {
      const { symbols, otherLines } = parseSymbolFile(text);
      expect(
        symbols.filter(({ name, value, line }) => !name || !Number.isFinite(value) || otherLines.includes(line)),
      ).toEqual([]);
    }),
  );
});

describe.skipIf(!hasAcme)('the assembler, beside the acme command', () => {
  function expectSameAsAcme(text: string): void {
    const ours = assembleText(text, { origin: 0x1000 });
    const theirs = acmeBytes(text);
    if (theirs === undefined) expect(hasErrors(ours.diagnostics)).toBe(true);
    else expect(outcomeOf(ours)).toBe(theirs);
  }

  it('works out expressions alike', () => {
    fc.assert(
      fc.property(constantExpression, (value) => expectSameAsAcme(`v = ${value}\n!32 v, int(v) >> 32, v * 1000`)),
    );
  });

  it('assembles programs alike', () => {
    fc.assert(fc.property(program, expectSameAsAcme));
  });

  it.each([...CPUS.values()])('has the instructions of the $name', ({ name, instructions }) => {
    const lines = [...instructions].flatMap(([mnemonic, shapes]) =>
      [...shapes].flatMap(([shape, sizes]) =>
        sizes.flatMap(
          (_, size) => ` ${mnemonic} ${shape.replace(/[rwl]/, '* + 9').replaceAll('n', `$${'12'.repeat(size)}`)}`,
        ),
      ),
    );
    const others = [...MNEMONIC_SYNTAX.keys()]
      .filter((mnemonic) => !instructions.has(mnemonic))
      .map((free) => `${free} = 1`);
    const text = [`!cpu ${name}`, ...lines.filter((line) => name !== 'm65' || line !== ' nop '), ...others].join('\n');
    expect(hexOf(assembleText(text, { origin: 0x1000 }).bytes)).toBe(acmeBytes(text));
  });
});
