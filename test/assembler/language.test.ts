import { describe, expect, it } from 'vitest';
import { acmeBytes, assembleText, hasAcme, outcomeOf } from './support';

/** Each source starts at $1000. ` | ` stands for a line end. */
const CASES: Record<string, [source: string, bytes: string, dialect?: string][]> = {
  'operand sizes': [
    [' lda 5 : lda 256 : lda 5,y : ldx 5,y : jmp 5', 'a5 05 ad 00 01 b9 05 00 b6 05 4c 05 00'],
    [' lda $0005 : lda $0100 - 1 : lda $0005 + 1 : lda 0005', 'ad 05 00 a5 ff ad 06 00 a5 05'],
    ['wide = $00fb | lda wide : lda+1 wide : lda <wide : lda+2 5', 'ad fb 00 a5 fb a5 fb ad 05 00'],
    [' lda late : lda <late : stx late,y | late = 5 | lda late', 'ad 05 00 a5 05 96 05 ad 05 00'],
    ['low = <late | lda low : lda low + 0 | late = 5', 'a5 05 ad 05 00'],
    ['!set n = 7 | !set n = <late | lda n | late = 2', 'ad 02 00'],
    ['!by 4.0 >> 2 ^ 60 + 1', '02'],
    ['big+2 = 5 | lda big', 'ad 05 00'],
    ['!set n = late | !set n = 1 | lda n | late = 2', 'ad 01 00'],
    ['!for n, 1, 2 { lda n : !set n = late } | late', 'a5 01 a5 02'],
    [' lda (1),y : lda (1,x) : lda (1)+1,y : lda (1+1)*2 : jmp ((1))', 'b1 01 a1 01 b9 02 00 a5 04 6c 01 00'],
    [' bne * + 129 : bne * - 126', 'd0 7f d0 80'],
  ],
  expressions: [
    ['!by $1f, 0x1f, %0101, 0b..##, &17, 1.9, -1.9', '1f 1f 05 03 0f 01 ff'],
    ['!by 2 + 3 * 4, -2 ^ 2, 2 ^ 3 ^ 2 / 4, <$1234 + 1, 2 * <258 + 1, !0 & 1', '0e fc 80 35 06 01'],
    ['!by -7 / 2, -7 % 2, 7 DIV 2, 7 mod 4, 1 xor 3, 8 lsr 1, -8 >> 1, 1 <> 2, 1 = 1', 'fd ff 03 03 02 04 fc 01 01'],
    ['!by 1 / 2 * 2, 1.0 / 2 * 2, int(sin(1) * 100), (5.0 >> 1) * 2, 1000.0 >> 67', '00 01 54 05 7d'],
    ['!32 3 ^ 40, -1 >>> 40, ($7fffffff * $7fffffff) & $ffff', '21 e8 1f 29 ff ff ff 00 01 00 00 00'],
    ['s = "ab" + "c" | l = [1, [2, s]] | !by len(s), s[-1], l[1][0], is_list(l), l == [1]', '03 63 02 01 00'],
    ['a = b | b = c | c = 7 | !by a', '07'],
    ['!wo *, *', '00 10 00 10'],
  ],
  symbols: [
    ['- dex : bne - | -- beq + : bne ++ | + bcc -- | ++ !wo (-) + 1', 'ca d0 fd f0 02 d0 02 90 fa 01 10'],
    ['.a = 1 | !zone { .a = 2 : !by .a } | !by .a | !zone | .a = 3 : !by .a', '02 01 03'],
    ['one | @a = 1 | constant = 0 | !by @a | two | @a = 2 : !by @a', '01 02'],
    ['lax nop | bra = 2 | !cpu 6510 | lax bra', 'ea a7 02'],
    ['start: nop // comment ; too', 'ea'],
  ],
  data: [
    ['!24 $010203 : !be16 $0102 : !be32 1 : !h 0a0B 0c', '03 02 01 01 02 00 00 00 01 0a 0b 0c'],
    ['!pet "aZ" : !scr "aZ@[" : !raw "a" : !scrxor $80, "a", 1', '41 da 01 5a 00 1b 61 81 01'],
    ["!ct scr { lda #'a' : !tx \"b\" } | !by 'a'", 'a9 01 02 61'],
    [String.raw`!tx "a;:}\"\n\\", 'b'`, '61 3b 3a 7d 22 0a 5c 62'],
    ['!fill 2, 7 : !align 3, 3 : !align 1, 0, 9', '07 07 ea 09'],
    ['!by 1 | !initmem $ff | !skip 1 | * = $1003 | !by 2', '01 ff ff 02'],
    ['!xor 1 | !xor 2 { !by 0 } | !by 0', '03 01'],
    ['!pseudopc $200 { | here !wo here, &here | } | !wo *', '00 02 00 10 04 10'],
  ],
  'flow and macros': [
    ['!if 0 { ) nonsense } else if 1 { nop } else { inx }', 'ea'],
    ['!ifndef x x = 4 | !ifdef x !by x | !ifdef y { nop } else ifndef z { inx }', '04 e8'],
    ['!for i, 2, 0 { !by i } | !by i | !for j, 2 { !by j } | !for c in "ab" { !by c }', '02 01 00 ff 01 02 61 62'],
    ['!set i = 0 | !do { !by i : !set i = i + 1 } until i = 2 | !while * < $1004 { nop }', '00 01 ea ea'],
    ['!macro m { nop } | !macro m .a { !by .a } | !macro m ~.a { .a = 9 } | +m : +m ~x : +m x', 'ea 09'],
    ['!macro skip { bne + : nop | + } | +skip | label +skip', 'd0 01 ea d0 01 ea'],
    ['!macro down .n { !if .n { !by .n : +down .n - 1 } } | +down 3', '03 02 01'],
    [' nop | !eof | } "', 'ea'],
  ],
  'other processors and dialects': [
    ['!cpu 65816 | !al { lda #1 : ldx #1 } | lda $010203,x : mvn 1, 2', 'a9 01 00 a2 01 bf 03 02 01 54 02 01'],
    ['!cpu m65 | ldq [2] : lbne * : bbr0 1, *', '42 42 ea b2 02 d3 fe ff 0f 01 fd'],
    ['!by "a" + 1 : !tx "b\\"', '62 62 5c', '0.94.12'],
    ['!pseudopc 2 | !by *, 2 ^ 3 ^ 2 | !realpc | !cbm | !sz { !tx "a", >* }', '02 40 41 10', '0.85'],
  ],
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  it.each(cases)('%s', (source, bytes, dialect = '0.97') => {
    const text = source.replaceAll(' | ', '\n');
    expect(outcomeOf(assembleText(text, { origin: 0x1000, dialect }))).toBe(bytes);
    if (hasAcme) expect(acmeBytes(text, dialect)).toBe(bytes);
  });
});
