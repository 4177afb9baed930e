export type BasicType = 'number' | 'string';

export interface BasicKeyword {
  /** As LIST prints it, so `TAB(` and `PRINT#` include their last character. */
  name: string;
  token: number;
  /** A `clause` is part of another statement: TO, THEN, TAB(. */
  kind: 'statement' | 'function' | 'operator' | 'clause';
  signature: string;
  help: string;
  /** For a function: the types of its arguments, of which the first `required` must be given, and of its result. */
  call?: { parameters: readonly (BasicType | 'any')[]; required: number; result: BasicType };
}

type Entry = Omit<BasicKeyword, 'name' | 'token'>;

const statement = (signature: string, help: string): Entry => ({ kind: 'statement', signature, help });
const clause = (signature: string, help: string): Entry => ({ kind: 'clause', signature, help });
const operator = (signature: string, help: string): Entry => ({ kind: 'operator', signature, help });

function builtIn(
  signature: string,
  help: string,
  parameters: (BasicType | 'any')[] = ['number'],
  required = parameters.length,
): Entry {
  const result = signature.includes('$(') ? 'string' : 'number';
  return { kind: 'function', signature, help, call: { parameters, required, result } };
}

/** In token order, which is also the order in which the tokenizer tries them. */
const ENTRIES = {
  END: statement('END', 'Ends the program. CONT goes on after it.'),
  FOR: statement('FOR variable = first TO last [STEP step]', 'Starts a loop, whose body runs at least once.'),
  NEXT: statement('NEXT [variable, ...]', 'Steps a loop, and repeats it unless its variable has passed the limit.'),
  DATA: statement('DATA item, ...', 'Holds values for READ. Quote an item that has a comma, colon or shifted letter.'),
  'INPUT#': statement('INPUT# file, variable, ...', 'Reads items from an open file, up to 88 characters a line.'),
  INPUT: statement('INPUT ["prompt";] variable, ...', 'Asks for a line and reads comma-separated items from it.'),
  DIM: statement('DIM array(last, ...), ...', 'Makes arrays with indexes from 0 to `last`. Without DIM, `last` is 10.'),
  READ: statement('READ variable, ...', 'Takes the next items from the DATA statements.'),
  LET: statement('[LET] variable = value', 'Assigns a value. Only the first two characters of a name count.'),
  GOTO: statement('GOTO line', 'Goes on at a line.'),
  RUN: statement('RUN [line]', 'Clears the variables and starts the program, from a line if one is given.'),
  IF: statement('IF condition THEN statement', 'Skips the rest of the line if the condition is 0.'),
  RESTORE: statement('RESTORE', 'Makes READ start again from the first DATA statement.'),
  GOSUB: statement('GOSUB line', 'Calls the subroutine at a line.'),
  RETURN: statement('RETURN', 'Goes on after the last GOSUB, and drops the loops begun since.'),
  REM: statement('REM text', 'Makes the rest of the line a comment, colons included.'),
  STOP: statement('STOP', 'Stops the program with BREAK IN and the line number. CONT goes on after it.'),
  ON: statement('ON index GOTO|GOSUB line, ...', 'Picks a line by an index from 1. With 0, or past the list, goes on.'),
  WAIT: statement('WAIT address, mask [, flip]', 'Waits until the byte, XOR `flip`, has a bit of `mask` set.'),
  LOAD: statement(
    'LOAD name [, device [, secondary]]',
    'Loads a program; with `secondary` 1, at the address in its header. In a program, it then starts from the top.',
  ),
  SAVE: statement('SAVE name [, device [, secondary]]', 'Saves the program. A name that starts with `@0:` replaces.'),
  VERIFY: statement('VERIFY name [, device [, secondary]]', 'Compares a saved program with the one in memory.'),
  DEF: statement('DEF FN name(parameter) = expression', 'Defines a function of one number.'),
  POKE: statement('POKE address, byte', 'Writes 0 to 255 at an address from 0 to 65535.'),
  'PRINT#': statement('PRINT# file [, item ...]', 'Prints to an open file.'),
  PRINT: statement(
    'PRINT [item ...]',
    'Prints. `;` joins items, `,` tabs to a tenth column; last, they keep the line.',
  ),
  CONT: statement('CONT', 'Goes on after STOP, END or the RUN/STOP key, if the program is unchanged.'),
  LIST: statement('LIST [first] [- [last]]', 'Prints lines of the program, and ends it.'),
  CLR: statement('CLR', 'Forgets all variables, arrays, functions, loops, subroutine calls and open files.'),
  CMD: statement('CMD file [, item ...]', 'Sends PRINT and LIST to an open file, until the next PRINT#.'),
  SYS: statement('SYS address', 'Calls machine code. A, X, Y and the status go in and out through 780 to 783.'),
  OPEN: statement(
    'OPEN file [, device [, secondary [, name]]]',
    'Opens a logical file. Device 0 is the keyboard, 3 the screen, 4 a printer, 8 to 11 drives (secondary 15: commands).',
  ),
  CLOSE: statement('CLOSE file', 'Closes a logical file. A file written to disk is complete only after this.'),
  GET: statement(
    'GET[# file,] variable, ...',
    'Reads one character without waiting; an empty string if there is none.',
  ),
  NEW: statement('NEW', 'Erases the program and its variables.'),
  'TAB(': clause('TAB(column)', 'In PRINT, moves right to a column counted from 0. It never moves left.'),
  TO: clause('FOR variable = first TO last', 'Gives the limit of a loop.'),
  FN: clause('FN name(argument)', 'Calls a function that DEF has defined.'),
  'SPC(': clause('SPC(count)', 'In PRINT, moves right by 0 to 255 columns.'),
  THEN: clause('IF condition THEN statement|line', 'Starts what runs when the condition is not 0.'),
  NOT: operator('NOT number', 'Inverts the 16 bits of a number, so NOT 0 is -1 and NOT 1 is -2.'),
  STEP: clause('FOR variable = first TO last STEP step', 'Gives what NEXT adds. It is 1 if left out.'),
  '+': operator('a + b', 'Adds numbers, or joins strings up to 255 characters.'),
  '-': operator('a - b', 'Subtracts or negates.'),
  '*': operator('a * b', 'Multiplies.'),
  '/': operator('a / b', 'Divides.'),
  '^': operator('a ^ b', 'Raises to a power. It binds tighter than negation, so -2^2 is -4.'),
  AND: operator('a AND b', 'Keeps the bits set in both numbers, each from -32768 to 32767.'),
  OR: operator('a OR b', 'Keeps the bits set in either number, each from -32768 to 32767.'),
  '>': operator('a > b', 'Compares numbers or strings: -1 if true, 0 if false.'),
  '=': operator('a = b', 'Assigns, or compares numbers or strings: -1 if true, 0 if false.'),
  '<': operator('a < b', 'Compares numbers or strings: -1 if true, 0 if false.'),
  SGN: builtIn('SGN(number)', 'The sign: -1, 0 or 1.'),
  INT: builtIn('INT(number)', 'Rounds down, so INT(-1.5) is -2.'),
  ABS: builtIn('ABS(number)', 'The number without its sign.'),
  USR: builtIn('USR(value)', 'Calls the machine code whose address is in 785 and 786.', ['any']),
  FRE: builtIn('FRE(ignored)', 'Collects unused strings and gives the free bytes. Add 65536 if negative.', ['any']),
  POS: builtIn('POS(ignored)', "The cursor's column in its logical line, 0 to 79.", ['any']),
  SQR: builtIn('SQR(number)', 'The square root.'),
  RND: builtIn('RND(number)', 'From 0 up to 1. Positive: the next in the sequence. Negative: a seed. 0: from timers.'),
  LOG: builtIn('LOG(number)', 'The natural logarithm.'),
  EXP: builtIn('EXP(number)', 'e to a power.'),
  COS: builtIn('COS(radians)', 'The cosine.'),
  SIN: builtIn('SIN(radians)', 'The sine.'),
  TAN: builtIn('TAN(radians)', 'The tangent.'),
  ATN: builtIn('ATN(number)', 'The arctangent, in radians.'),
  PEEK: builtIn('PEEK(address)', 'The byte at an address from 0 to 65535.'),
  LEN: builtIn('LEN(string)', 'The number of characters.', ['string']),
  STR$: builtIn('STR$(number)', 'The number as PRINT writes it, with a space or minus sign in front.'),
  VAL: builtIn('VAL(string)', 'The number at the start of a string, or 0.', ['string']),
  ASC: builtIn('ASC(string)', 'The PETSCII code of the first character. An empty string is an error.', ['string']),
  CHR$: builtIn('CHR$(code)', 'The character with a PETSCII code from 0 to 255.'),
  LEFT$: builtIn('LEFT$(string, count)', 'The first characters.', ['string', 'number']),
  RIGHT$: builtIn('RIGHT$(string, count)', 'The last characters.', ['string', 'number']),
  MID$: builtIn(
    'MID$(string, first [, count])',
    'Characters from a place counted from 1.',
    ['string', 'number', 'number'],
    2,
  ),
  GO: statement('GO TO line', 'GOTO, written as two words.'),
} satisfies Record<string, Entry>;

export type KeywordName = keyof typeof ENTRIES;

export const FIRST_TOKEN = 0x80;

export const BASIC_KEYWORDS: readonly BasicKeyword[] = Object.entries(ENTRIES).map(([name, entry], index) => ({
  name,
  token: FIRST_TOKEN + index,
  ...entry,
}));

export const TOKEN = Object.fromEntries(BASIC_KEYWORDS.map(({ name, token }) => [name, token])) as Readonly<
  Record<KeywordName, number>
>;

export function keywordOf(token: number): BasicKeyword | undefined {
  return token >= FIRST_TOKEN ? BASIC_KEYWORDS[token - FIRST_TOKEN] : undefined;
}

/** The variables that BASIC computes when they are read, by their first two letters and type. */
export const RESERVED_VARIABLES: Readonly<Record<string, string>> = {
  TI: 'The clock, in sixtieths of a second. Set it through TI$.',
  TI$: 'The clock as six digits, HHMMSS. Assigning six digits sets it.',
  ST: 'The status of the last input or output: 64 at the end of a file, 2 after a time-out, -128 with no device.',
};
