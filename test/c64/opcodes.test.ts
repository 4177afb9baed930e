import { describe, expect, it } from 'vitest';
import { MNEMONICS } from '../../src/c64/mnemonics';
import { decodeInstruction, formatInstruction, OPCODES } from '../../src/c64/opcodes';

describe('opcodes', () => {
  it('has 151 documented opcodes with 56 mnemonics among its 256', () => {
    const documented = OPCODES.filter((opcode) => !opcode.undocumented);
    expect([OPCODES.length, documented.length]).toEqual([256, 151]);
    expect(new Set(documented.map((opcode) => opcode.mnemonic)).size).toBe(56);
  });

  it('describes exactly the mnemonics in use', () => {
    expect(new Set(Object.keys(MNEMONICS))).toEqual(new Set(OPCODES.map((opcode) => opcode.mnemonic)));
  });

  it('gives the page-cross penalty to branches and to indexed reads', () => {
    for (const { mnemonic, mode, pageCrossPenalty } of OPCODES) {
      const indexedRead = MNEMONICS[mnemonic].access === 'read' && /^(absolute[XY]|indirectY)$/.test(mode);
      expect(pageCrossPenalty, `${mnemonic} ${mode}`).toBe(indexedRead || mode === 'relative');
    }
  });

  it.each([
    [[0x0a], 'asl'],
    [[0xa9, 0x20], 'lda #$20'],
    [[0xb1, 0xfb], 'lda ($fb),y'],
    [[0x9d, 0xfb, 0x00], 'sta $00fb,x'],
    [[0x6c, 0x20, 0x00], 'jmp (pointer)'],
    [[0xd0, 0xfe], 'bne $1000'],
  ])('formats %j as %s', (bytes, text) => {
    const instruction = decodeInstruction((address) => bytes[address - 0x1000], 0x1000);
    expect(formatInstruction(instruction, (address) => (address === 0x20 ? 'pointer' : undefined))).toBe(text);
  });
});
