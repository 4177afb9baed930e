/*
 * What the other processors add to the 6502, as `opcode mnemonic form`. In a form, a digit is the operand's size in
 * bytes, `r` a branch offset, `w` a 16-bit offset from the next instruction and `l` one from the byte before that.
 */

const hexOf = (code: number): string => code.toString(16).padStart(2, '0');

/** The instructions that share all the addressing modes of LDA, in the order of their opcodes. */
const ACCUMULATOR_GROUP = ['ora', 'and', 'eor', 'adc', 'sta', 'lda', 'cmp', 'sbc'];
const QUAD_ACCUMULATOR_GROUP = ['orq', 'andq', 'eorq', 'adcq', 'stq', 'ldq', 'cpq', 'sbcq'];
const QUAD_MODIFY_GROUP = ['aslq', 'rolq', 'lsrq', 'rorq', '', '', 'deq', 'inq'];
const BRANCHES = ['bpl', 'bmi', 'bvc', 'bvs', 'bcc', 'bcs', 'bne', 'beq'];

/** Each form for each of eight mnemonics whose opcodes lie $20 apart. */
function group(mnemonics: string[], forms: Record<string, number>, prefix = ''): string[] {
  return mnemonics.flatMap((mnemonic, row) =>
    mnemonic
      ? Object.entries(forms).map(([form, code]) => `${prefix}${hexOf(code + row * 0x20)} ${mnemonic} ${form}`)
      : [],
  );
}

function entries(text: string): string[] {
  return text.trim().split(/\s*;\s*/);
}

export const NMOS_ALIASES = entries(`
  4b asr #1; 80 dop; 80 dop #1; 04 dop 1; 14 dop 1,x; 0c top; 0c top 2; 1c top 2,x`);

export const DTV = entries('12 bra r; 32 sac #1; 42 sir #1');

export const ZERO_PAGE_INDIRECT = group(ACCUMULATOR_GROUP, { '(1)': 0x12 });

export const CMOS = entries(`
  04 tsb 1; 0c tsb 2; 14 trb 1; 1c trb 2; 1a inc; 3a dec; 34 bit 1,x; 3c bit 2,x; 89 bit #1; 5a phy; 7a ply;
  da phx; fa plx; 64 stz 1; 74 stz 1,x; 9c stz 2; 9e stz 2,x; 7c jmp (2,x); 80 bra r`);

export const ROCKWELL = Array.from({ length: 16 }, (_, row) => [
  `${hexOf(row * 16 + 0x07)} ${row < 8 ? 'rmb' : 'smb'}${row & 7} 1`,
  `${hexOf(row * 16 + 0x0f)} ${row < 8 ? 'bbr' : 'bbs'}${row & 7} 1,r`,
]).flat();

export const WDC = entries('cb wai; db stp');

export const W65816 = [
  ...group(ACCUMULATOR_GROUP, { '1,s': 0x03, '[1]': 0x07, '3': 0x0f, '(1,s),y': 0x13, '[1],y': 0x17, '3,x': 0x1f }),
  ...entries(`
    02 cop 1; 0b phd; 1b tcs; 22 jsr 3; 22 jsl 3; 2b pld; 3b tsc; 42 wdm; 44 mvp 1,1; 4b phk; 54 mvn 1,1; 5b tcd;
    5c jmp 3; 5c jml 3; 62 per w; 6b rtl; 7b tdc; 82 brl w; 8b phb; 9b txy; ab plb; bb tyx; c2 rep #1; d4 pei (1);
    dc jmp [2]; dc jml [2]; e2 sep #1; eb xba; f4 pea 2; fb xce; fc jsr (2,x)`),
];

export const CSG = [
  ...group(ACCUMULATOR_GROUP, { '(1),z': 0x12 }),
  ...group(
    BRANCHES.map((branch) => `l${branch}`),
    { l: 0x13 },
  ),
  ...entries(`
    02 cle; 03 see; 0b tsy; 1b inz; 22 jsr (2); 23 jsr (2,x); 2b tys; 3b dez; 42 neg; 43 asr; 44 asr 1; 54 asr 1,x;
    4b taz; 5b tab; 62 rtn #1; 63 bsr l; 6b tza; 7b tba; 80 bru r; 82 sta (1,s),y; 83 lbra l; 83 lbru l; 8b sty 2,x;
    9b stx 2,y; a3 ldz #1; ab ldz 2; bb ldz 2,x; c2 cpz #1; d4 cpz 1; dc cpz 2; c3 dew 1; cb asw 2; db phz;
    e2 lda (1,s),y; e3 inw 1; eb row 2; f4 phw #2; fc phw 2; fb plz`),
];

export const AUGMENT = entries('5c aug');

export const MAPPING = entries('5c map; ea eom');

export const MEGA65 = [
  ...group(ACCUMULATOR_GROUP, { '[1],z': 0x12 }, 'ea'),
  ...group(QUAD_ACCUMULATOR_GROUP, { '1': 0x05, '2': 0x0d, '(1)': 0x12 }, '4242'),
  ...group(QUAD_ACCUMULATOR_GROUP, { '[1]': 0x12 }, '4242ea'),
  ...group(QUAD_MODIFY_GROUP, { '1': 0x06, '2': 0x0e, '1,x': 0x16, '2,x': 0x1e }, '4242'),
  ...entries(`
    0a aslq; 2a rolq; 4a lsrq; 6a rorq; 1a inq; 3a deq; 24 bitq 1; 2c bitq 2; 43 asrq; 44 asrq 1; 54 asrq 1,x;
    b1 ldq (1),y; b5 ldq 1,x; b9 ldq 2,y; bd ldq 2,x; e2 ldq (1,s),y`).map((entry) => `4242${entry}`),
];
