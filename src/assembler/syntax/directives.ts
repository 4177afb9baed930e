interface DirectiveFacts {
  /** Its parameters, separated by `, `; square brackets mark what may be left out. */
  usage: string;
  description: string;
  aliases: string[];
  isObsolete: boolean;
}

function facts(usage: string, description: string, ...aliases: string[]): DirectiveFacts {
  return { usage, description, aliases, isObsolete: false };
}

function obsolete(usage: string, replacement: string, ...aliases: string[]): DirectiveFacts {
  return { usage, description: `obsolete: use ${replacement}, or dialect 0.94.6`, aliases, isObsolete: true };
}

const VALUES = 'value, ...';
const TEXTS = 'text or value, ...';

/** ACME's pseudo-ops, without their `!`. */
export const DIRECTIVES = {
  byte: facts(VALUES, 'Writes 8-bit values.', 'by', '8', '08'),
  word: facts(VALUES, 'Writes 16-bit values, low byte first.', 'wo', '16', 'le16'),
  le24: facts(VALUES, 'Writes 24-bit values, low byte first.', '24'),
  le32: facts(VALUES, 'Writes 32-bit values, low byte first.', '32'),
  be16: facts(VALUES, 'Writes 16-bit values, high byte first.'),
  be24: facts(VALUES, 'Writes 24-bit values, high byte first.'),
  be32: facts(VALUES, 'Writes 32-bit values, high byte first.'),
  hex: facts('digit pairs', 'Writes bytes given as bare pairs of hexadecimal digits.', 'h'),
  fill: facts('count, [value]', 'Writes a byte (0 if none is given) so many times.', 'fi'),
  skip: facts('count', 'Moves on by so many bytes without writing them.'),
  align: facts('mask, wanted, [value]', 'Writes a byte (NOP if none is given) until `* & mask` is the wanted value.'),
  text: facts(TEXTS, 'Writes text in the encoding chosen with `!convtab`.', 'tx'),
  pet: facts(TEXTS, 'Writes text as PETSCII.'),
  scr: facts(TEXTS, 'Writes text as screen codes.'),
  raw: facts(TEXTS, 'Writes text as the bytes it has in the file.'),
  scrxor: facts(`mask, ${TEXTS}`, 'Writes text as screen codes, each exclusive-ORed with the mask.'),
  convtab: facts('pet | scr | raw | "file" [{ block }]', 'Chooses the encoding of `!text` and of characters.', 'ct'),
  to: facts('"file", cbm | plain | apple', 'Names the output file and its format.'),
  source: facts('"file" | <library file>', 'Assembles another source file here.', 'src'),
  binary: facts('"file", [size], [skip]', 'Writes the bytes of a file. Skip 2 to drop a load address.', 'bin'),
  symbollist: facts('"file"', 'Names a file to which the global symbols are written.', 'sl'),
  zone: facts('[title] [{ block }]', 'Starts a new scope for `.local` and anonymous labels.', 'zn'),
  if: facts('condition { block } [else { block }]', 'Assembles the block if the condition is not 0.'),
  ifdef: facts('symbol { block } [else { block }]', 'Assembles the block if the symbol has a value by now.'),
  ifndef: facts('symbol { block } [else { block }]', 'Assembles the block if the symbol has no value yet.'),
  for: facts('symbol, first, last { block }', 'Repeats the block, counting. `!for item in list` takes each item.'),
  do: facts('[while | until condition] { block } [while | until condition]', 'Repeats the block.'),
  while: facts('condition { block }', 'Repeats the block while the condition is not 0.'),
  set: facts('symbol = value', 'Gives a symbol a value even if it has another.'),
  endoffile: facts('', 'Ignores the rest of this file.', 'eof'),
  warn: facts(TEXTS, 'Reports a warning.'),
  error: facts(TEXTS, 'Reports an error.'),
  serious: facts(TEXTS, 'Reports an error and stops assembling.'),
  macro: facts('name [parameters] { block }', 'Defines a macro, called as `+name`. `~` passes a symbol by reference.'),
  initmem: facts('value', 'Chooses the byte that fills the gaps in the output.'),
  xor: facts('mask [{ block }]', 'Exclusive-ORs every byte written with the mask.'),
  pseudopc: facts('address { block }', 'Assembles the block to run at another address than where it is stored.'),
  cpu: facts('processor [{ block }]', 'Chooses the instruction set. `6510` has the undocumented opcodes.'),
  al: facts('[{ block }]', '65816: the accumulator has 16 bits.'),
  as: facts('[{ block }]', '65816: the accumulator has 8 bits.'),
  rl: facts('[{ block }]', '65816: the index registers have 16 bits.'),
  rs: facts('[{ block }]', '65816: the index registers have 8 bits.'),
  address: facts('symbol = value | { block }', 'Marks the symbols defined here as addresses.', 'addr'),
  cbm: obsolete('', '!convtab pet'),
  subzone: obsolete('[title] { block }', '!zone', 'sz'),
  realpc: obsolete('', '!pseudopc with a block'),
};

export type DirectiveName = keyof typeof DIRECTIVES;

/** Each name and alias, in lower case. */
export const DIRECTIVE_SPELLINGS: ReadonlyMap<string, DirectiveName> = new Map(
  (Object.keys(DIRECTIVES) as DirectiveName[]).flatMap((name) =>
    [name, ...DIRECTIVES[name].aliases].map((spelling) => [spelling, name] as const),
  ),
);
