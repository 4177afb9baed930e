/** `$d020`: the one way Breadbin writes a hexadecimal number. */
export function hex(value: number, digits: number = value > 0xff ? 4 : 2): string {
  return `$${value.toString(16).padStart(digits, '0')}`;
}

export function hexByte(value: number): string {
  return hex(value, 2);
}

export function hexWord(value: number): string {
  return hex(value, 4);
}
