/** Places that the original ROMs and the built-in firmware both pass through, by which a debugger follows them. */
export const LANDMARK = {
  /** Each time round the loop that waits for a key. */
  WAIT_FOR_KEY: 0xe5cd,
  /** GETIN, for the keyboard. */
  GET_KEY: 0xf142,
  /** BASIC is about to read a line at its prompt. */
  MAIN_LOOP: 0xa480,
  /** BASIC begins a statement; TXTPTR is on its first byte. */
  STATEMENT: 0xa7ed,
  /** BASIC reports error X; the stack and the variables are still intact. */
  ERROR: 0xa43a,
} as const;
