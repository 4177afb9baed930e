import type { Peek } from './facts';
import { hexByte, hexWord } from './hex';
import type { Registers } from './processor';

/** Each addressing mode of the 6510: the size of its instructions, and its operand as ACME writes it. */
export const ADDRESSING_MODES = {
  implied: { size: 1, prefix: '', suffix: '' },
  accumulator: { size: 1, prefix: '', suffix: '' },
  immediate: { size: 2, prefix: '#', suffix: '' },
  zeroPage: { size: 2, prefix: '', suffix: '' },
  zeroPageX: { size: 2, prefix: '', suffix: ',x' },
  zeroPageY: { size: 2, prefix: '', suffix: ',y' },
  absolute: { size: 3, prefix: '', suffix: '' },
  absoluteX: { size: 3, prefix: '', suffix: ',x' },
  absoluteY: { size: 3, prefix: '', suffix: ',y' },
  indirect: { size: 3, prefix: '(', suffix: ')' },
  indirectX: { size: 2, prefix: '(', suffix: ',x)' },
  indirectY: { size: 2, prefix: '(', suffix: '),y' },
  relative: { size: 2, prefix: '', suffix: '' },
} as const;

export type AddressingMode = keyof typeof ADDRESSING_MODES;

export interface Opcode {
  code: number;
  /** Lower case, as ACME names it. */
  mnemonic: string;
  mode: AddressingMode;
  size: number;
  /** With no penalty; for a branch, when it is not taken. JAM has 0: it never ends. */
  cycles: number;
  /** One more cycle when indexing crosses a page. A branch takes one more when taken, and then this one. */
  pageCrossPenalty: boolean;
  undocumented: boolean;
}

const MODE_ABBREVIATIONS: Record<string, AddressingMode> = {
  imp: 'implied',
  acc: 'accumulator',
  imm: 'immediate',
  zpg: 'zeroPage',
  zpx: 'zeroPageX',
  zpy: 'zeroPageY',
  abs: 'absolute',
  abx: 'absoluteX',
  aby: 'absoluteY',
  ind: 'indirect',
  izx: 'indirectX',
  izy: 'indirectY',
  rel: 'relative',
};

/** Eight opcodes a row: mnemonic, mode, cycles. `*` marks an undocumented one and `+` the page-cross penalty. */
const MATRIX = `
   brk imp 7    ora izx 6   *jam imp 0   *slo izx 8   *nop zpg 3    ora zpg 3    asl zpg 5   *slo zpg 5
   php imp 3    ora imm 2    asl acc 2   *anc imm 2   *nop abs 4    ora abs 4    asl abs 6   *slo abs 6
   bpl rel 2+   ora izy 5+  *jam imp 0   *slo izy 8   *nop zpx 4    ora zpx 4    asl zpx 6   *slo zpx 6
   clc imp 2    ora aby 4+  *nop imp 2   *slo aby 7   *nop abx 4+   ora abx 4+   asl abx 7   *slo abx 7
   jsr abs 6    and izx 6   *jam imp 0   *rla izx 8    bit zpg 3    and zpg 3    rol zpg 5   *rla zpg 5
   plp imp 4    and imm 2    rol acc 2   *anc imm 2    bit abs 4    and abs 4    rol abs 6   *rla abs 6
   bmi rel 2+   and izy 5+  *jam imp 0   *rla izy 8   *nop zpx 4    and zpx 4    rol zpx 6   *rla zpx 6
   sec imp 2    and aby 4+  *nop imp 2   *rla aby 7   *nop abx 4+   and abx 4+   rol abx 7   *rla abx 7
   rti imp 6    eor izx 6   *jam imp 0   *sre izx 8   *nop zpg 3    eor zpg 3    lsr zpg 5   *sre zpg 5
   pha imp 3    eor imm 2    lsr acc 2   *alr imm 2    jmp abs 3    eor abs 4    lsr abs 6   *sre abs 6
   bvc rel 2+   eor izy 5+  *jam imp 0   *sre izy 8   *nop zpx 4    eor zpx 4    lsr zpx 6   *sre zpx 6
   cli imp 2    eor aby 4+  *nop imp 2   *sre aby 7   *nop abx 4+   eor abx 4+   lsr abx 7   *sre abx 7
   rts imp 6    adc izx 6   *jam imp 0   *rra izx 8   *nop zpg 3    adc zpg 3    ror zpg 5   *rra zpg 5
   pla imp 4    adc imm 2    ror acc 2   *arr imm 2    jmp ind 5    adc abs 4    ror abs 6   *rra abs 6
   bvs rel 2+   adc izy 5+  *jam imp 0   *rra izy 8   *nop zpx 4    adc zpx 4    ror zpx 6   *rra zpx 6
   sei imp 2    adc aby 4+  *nop imp 2   *rra aby 7   *nop abx 4+   adc abx 4+   ror abx 7   *rra abx 7
  *nop imm 2    sta izx 6   *nop imm 2   *sax izx 6    sty zpg 3    sta zpg 3    stx zpg 3   *sax zpg 3
   dey imp 2   *nop imm 2    txa imp 2   *ane imm 2    sty abs 4    sta abs 4    stx abs 4   *sax abs 4
   bcc rel 2+   sta izy 6   *jam imp 0   *sha izy 6    sty zpx 4    sta zpx 4    stx zpy 4   *sax zpy 4
   tya imp 2    sta aby 5    txs imp 2   *tas aby 5   *shy abx 5    sta abx 5   *shx aby 5   *sha aby 5
   ldy imm 2    lda izx 6    ldx imm 2   *lax izx 6    ldy zpg 3    lda zpg 3    ldx zpg 3   *lax zpg 3
   tay imp 2    lda imm 2    tax imp 2   *lxa imm 2    ldy abs 4    lda abs 4    ldx abs 4   *lax abs 4
   bcs rel 2+   lda izy 5+  *jam imp 0   *lax izy 5+   ldy zpx 4    lda zpx 4    ldx zpy 4   *lax zpy 4
   clv imp 2    lda aby 4+   tsx imp 2   *las aby 4+   ldy abx 4+   lda abx 4+   ldx aby 4+  *lax aby 4+
   cpy imm 2    cmp izx 6   *nop imm 2   *dcp izx 8    cpy zpg 3    cmp zpg 3    dec zpg 5   *dcp zpg 5
   iny imp 2    cmp imm 2    dex imp 2   *sbx imm 2    cpy abs 4    cmp abs 4    dec abs 6   *dcp abs 6
   bne rel 2+   cmp izy 5+  *jam imp 0   *dcp izy 8   *nop zpx 4    cmp zpx 4    dec zpx 6   *dcp zpx 6
   cld imp 2    cmp aby 4+  *nop imp 2   *dcp aby 7   *nop abx 4+   cmp abx 4+   dec abx 7   *dcp abx 7
   cpx imm 2    sbc izx 6   *nop imm 2   *isc izx 8    cpx zpg 3    sbc zpg 3    inc zpg 5   *isc zpg 5
   inx imp 2    sbc imm 2    nop imp 2   *sbc imm 2    cpx abs 4    sbc abs 4    inc abs 6   *isc abs 6
   beq rel 2+   sbc izy 5+  *jam imp 0   *isc izy 8   *nop zpx 4    sbc zpx 4    inc zpx 6   *isc zpx 6
   sed imp 2    sbc aby 4+  *nop imp 2   *isc aby 7   *nop abx 4+   sbc abx 4+   inc abx 7   *isc abx 7
`;

/** All 256 opcodes of the 6510, by code. */
export const OPCODES: readonly Opcode[] = Array.from(
  MATRIX.matchAll(/(\*?)(\w{3}) (\w{3}) (\d)(\+?)/g),
  ([, star, mnemonic, abbreviation, cycles, plus], code) => {
    const mode = MODE_ABBREVIATIONS[abbreviation];
    const { size } = ADDRESSING_MODES[mode];
    return { code, mnemonic, mode, size, cycles: Number(cycles), pageCrossPenalty: !!plus, undocumented: !!star };
  },
);

/** Where the branch at `address` goes when taken. */
export function branchTarget(address: number, offset: number): number {
  return (address + 2 + ((offset << 24) >> 24)) & 0xffff;
}

export interface DecodedInstruction {
  opcode: Opcode;
  bytes: number[];
  /** The immediate value, or the address as written; for a branch, its target. */
  operand?: number;
}

export function decodeInstruction(peek: Peek, address: number): DecodedInstruction {
  const opcode = OPCODES[peek(address)];
  const bytes = Array.from({ length: opcode.size }, (_, index) => peek((address + index) & 0xffff));
  if (opcode.size === 1) return { opcode, bytes };
  const operand = opcode.mode === 'relative' ? branchTarget(address, bytes[1]) : bytes[1] | ((bytes[2] ?? 0) << 8);
  return { opcode, bytes, operand };
}

/** The address that an operand leads to, and those of the two bytes of the pointer that is read on the way. */
export function effectiveAddress(
  mode: AddressingMode,
  operand: number,
  { x, y }: Pick<Registers, 'x' | 'y'>,
  peek: Peek,
): { pointer?: number[]; address?: number } {
  const through = (first: number, index: number): { pointer: number[]; address: number } => {
    const second = (first & 0xff00) | ((first + 1) & 0xff);
    return { pointer: [first, second], address: ((peek(first) | (peek(second) << 8)) + index) & 0xffff };
  };
  switch (mode) {
    case 'zeroPageX':
      return { address: (operand + x) & 0xff };
    case 'zeroPageY':
      return { address: (operand + y) & 0xff };
    case 'zeroPage':
    case 'absolute':
      return { address: operand };
    case 'absoluteX':
      return { address: (operand + x) & 0xffff };
    case 'absoluteY':
      return { address: (operand + y) & 0xffff };
    case 'indirect':
      return through(operand, 0);
    case 'indirectX':
      return through((operand + x) & 0xff, 0);
    case 'indirectY':
      return through(operand, y);
    default:
      return {};
  }
}

/** The instruction as ACME source: `lda ($fb),y`. `nameOf` may give a label to show in place of an address. */
export function formatInstruction(
  { opcode, operand }: DecodedInstruction,
  nameOf?: (address: number) => string | undefined,
): string {
  if (operand === undefined) return opcode.mnemonic;
  const { prefix, suffix } = ADDRESSING_MODES[opcode.mode];
  const name = opcode.mode === 'immediate' ? undefined : nameOf?.(operand);
  const number = opcode.size === 3 || opcode.mode === 'relative' ? hexWord(operand) : hexByte(operand);
  return `${opcode.mnemonic} ${prefix}${name ?? number}${suffix}`;
}
