export interface BasicError {
  /** What X holds when BASIC enters its error handler. The first nine are also the KERNAL's error codes. */
  number: number;
  /** As printed between `?` and `ERROR`. */
  message: string;
  help: string;
}

const HELP = {
  'TOO MANY FILES': 'Ten files are open already.',
  'FILE OPEN': 'That logical file number is in use.',
  'FILE NOT OPEN': 'No open file has that logical number.',
  'FILE NOT FOUND': 'The drive has no such file.',
  'DEVICE NOT PRESENT': 'No device answers to that number.',
  'NOT INPUT FILE': 'The file was opened for output, or its logical number is 0.',
  'NOT OUTPUT FILE': 'The file was opened for input.',
  'MISSING FILE NAME': 'A drive needs a name to load or save.',
  'ILLEGAL DEVICE NUMBER': 'That device cannot load or save.',
  'NEXT WITHOUT FOR': 'No loop with that variable was begun in this subroutine.',
  SYNTAX: 'BASIC cannot read the statement. A keyword may be hidden in a name, as OR is in SCORE.',
  'RETURN WITHOUT GOSUB': 'The program reached a RETURN with no call to go back to.',
  'OUT OF DATA': 'READ has passed the last DATA item.',
  'ILLEGAL QUANTITY': 'A number is outside the range that its use allows.',
  OVERFLOW: 'A result is beyond 1.70141183E+38.',
  'OUT OF MEMORY': 'Memory is full, or the stack is: too many loops, calls or parentheses are open.',
  "UNDEF'D STATEMENT": 'No line has that number.',
  'BAD SUBSCRIPT': 'An index is past the end of its array, or there is the wrong number of indexes.',
  "REDIM'D ARRAY": 'The array exists already, from an earlier DIM or an earlier use.',
  'DIVISION BY ZERO': 'The divisor is 0.',
  'ILLEGAL DIRECT': 'INPUT, GET and DEF work only in a program.',
  'TYPE MISMATCH': 'A string stands where a number is needed, or a number where a string is.',
  'STRING TOO LONG': 'A string holds 255 characters, and a line of input 88.',
  'FILE DATA': 'The file does not hold the kind of data being read.',
  'FORMULA TOO COMPLEX': 'The expression needs more than three temporary strings at once.',
  "CAN'T CONTINUE": 'The program has not run, ended with an error or was edited.',
  "UNDEF'D FUNCTION": 'No DEF for that function has run yet.',
  VERIFY: 'The file differs from memory.',
  LOAD: 'The file could not be read to its end.',
  BREAK: 'RUN/STOP was pressed during input or output.',
};

export const BASIC_ERRORS: readonly BasicError[] = Object.entries(HELP).map(([message, help], index) => ({
  number: index + 1,
  message,
  help,
}));

/** Error numbers by message. */
export const BASIC_ERROR = Object.fromEntries(BASIC_ERRORS.map(({ message, number }) => [message, number])) as Readonly<
  Record<keyof typeof HELP, number>
>;

/** `?SYNTAX  ERROR`, with the two spaces that the screen shows. */
export function basicErrorText(number: number): string {
  return `?${BASIC_ERRORS[number - 1]?.message ?? `NUMBER ${number}`}  ERROR`;
}
