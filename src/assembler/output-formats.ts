export const OUTPUT_FORMATS = ['cbm', 'plain', 'apple'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The file to write: `cbm` starts with the load address, `apple` with that and the length. */
export function formatOutput({ start, bytes }: { start: number; bytes: Uint8Array }, format: OutputFormat): Uint8Array {
  const words = { plain: [], cbm: [start], apple: [start, bytes.length] }[format];
  const file = new Uint8Array(words.length * 2 + bytes.length);
  file.set(words.flatMap((word) => [word & 0xff, word >> 8]));
  file.set(bytes, words.length * 2);
  return file;
}
