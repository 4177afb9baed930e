/** A text conversion: the byte to write for each byte of a string. */
export type Encoding = Uint8Array;

function encoding(convert: (code: number) => number): Encoding {
  return Uint8Array.from({ length: 256 }, (_, code) => convert(code));
}

const isUpper = (code: number): boolean => code >= 0x41 && code <= 0x5a;
const isLower = (code: number): boolean => code >= 0x61 && code <= 0x7a;

export const ENCODINGS = {
  raw: encoding((code) => code),
  pet: encoding((code) => (isUpper(code) ? code + 0x80 : isLower(code) ? code - 0x20 : code)),
  scr: encoding((code) => {
    if (isLower(code)) return code - 0x60;
    if (code === 0x40 || (code >= 0x5b && code <= 0x5f)) return code - 0x40;
    return code === 0x60 ? 0x40 : code;
  }),
};
