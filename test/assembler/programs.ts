import fc from 'fast-check';
import { DIRECTIVE_SPELLINGS } from '../../src/assembler/syntax/directives';

const words = (text: string) => fc.constantFrom(...text.split(' '));
const join = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const literal = fc.oneof(
  fc.nat(20).map(String),
  words("255 256 $ff $00fb $1234 $7fffffff $123456789abc %1010 %.#..#..# &17 0x10 1.5 0.25 3.0 'a' 'Z'"),
);

function expressionOf(leaf: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      leaf,
      join(tie('value'), ' ', words('+ - * + - * / div % ^ << >> >>> < <= > >= = != & | xor'), ' ', tie('value')),
      join(words('- ! < > ^'), ' ', tie('value')),
      join(words('( ( int( float( sin( arctan('), tie('value'), ')'),
    ),
  })).value;
}

export const constantExpression = expressionOf(literal);

const symbol = words('early wide late lateByte lateWord variable *');
const value = fc.oneof(
  symbol,
  literal,
  join(symbol, words('+ - & *'), words('1 2 $01 early')),
  join(words('< >'), symbol),
  expressionOf(fc.oneof(symbol, literal)),
);
const byte = join('<(', value, ')');

const statement = fc.letrec<{ statement: string; block: string }>((tie) => ({
  block: fc.array(tie('statement'), { maxLength: 3 }).map((lines) => `{\n${lines.join('\n')}\n}`),
  statement: fc.oneof(
    { maxDepth: 2 },
    join(' ', words('lda sta inc ldy adc'), ' 0+', value, fc.constantFrom('', ',x')),
    join(' ', words('lda ldx lda+2 jmp'), ' ', symbol),
    join(' lda #', byte),
    words('- + -:+ .local=1 inx'),
    fc.constantFrom(
      '- dex : bne -',
      ' beq + : nop\n+',
      '!zone',
      '!align 7, 3',
      '!skip 2',
      '* = * + 3',
      '!fill 3, <late',
    ),
    join('!32 ', value),
    join('!set variable = ', value),
    join('!', words('text pet scr raw'), ' "Az@[_", \'q\', [1, "b"]'),
    join('+load ', value),
    join('+assign ~variable, ', value),
    join(
      fc.constantFrom('!if early', '!if 0', '!ifdef early', '!ifndef other'),
      ' ',
      tie('block'),
      ' else ',
      tie('block'),
    ),
    join(
      '!for ',
      words('i variable'),
      fc.constantFrom(', 1, 2 ', ', 2, 0 ', ' in [1, late] ', ' in "ab" '),
      tie('block'),
    ),
    join(
      fc.constantFrom('!zone ', '!pseudopc $80 ', '!pseudopc $c000 ', '!xor $55 ', '!ct scr ', '!ct pet '),
      tie('block'),
    ),
  ),
})).statement;

/** Programs that are mostly valid, and that use symbols before and after their definitions. */
export const program = fc
  .array(statement, { minLength: 1, maxLength: 5 })
  .map((lines) =>
    [
      'early = 2 : wide = $0002 : !set variable = 7',
      '!macro load .a { lda .a }',
      '!macro assign ~.to, .from { !set .to = .from }',
      ...lines,
      'late = 3 : lateByte = <late',
      'lateWord rts',
    ].join('\n'),
  );

const fragment = fc.oneof(
  fc.constantFrom(...[...DIRECTIVE_SPELLINGS.keys()].map((spelling) => `!${spelling}`)),
  words(
    'lda lax bne bbr0 mvn nop a b .c @d + - ++ * *= = # , ,x ( ) [ ] { } { } : ; " \' \\ ~ & < > ^ / +a +2 else in while until',
  ),
  words('0 1 -1 255 65535 $ffffffffffffffff 1.5 "ab" "main.asm" <x> 6510 65816 m65 len( constructor __proto__ “ é'),
  fc.constantFrom('\n', '\n', '\n ', '\0'),
  statement,
);

/** Pieces of ACME in no sensible order. */
export const jumble = fc
  .array(join(fragment, fc.constantFrom(' ', ' ', '', '\n')), { maxLength: 30, size: 'max' })
  .map((parts) => parts.join(''));
