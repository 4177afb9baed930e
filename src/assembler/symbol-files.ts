import type { AssemblySymbol } from './assembly';

type ListedSymbol = Pick<AssemblySymbol, 'name' | 'value' | 'scope' | 'forcedSize' | 'isUsed'>;

const digits = (value: number): string => (value >>> 0).toString(16);

/** The global symbols as ACME source, as `!symbollist` and `acme -l` write them. */
export function formatSymbolList(symbols: readonly ListedSymbol[]): string {
  return symbols
    .filter((symbol) => symbol.scope === 0)
    .map(({ name, value, forcedSize, isUsed }) => {
      const postfix = forcedSize && forcedSize > 1 ? `+${forcedSize}` : '';
      const number = Number.isInteger(value) ? `$${digits(value)}` : value.toFixed(30);
      return `\t${name}${postfix}\t= ${number}${isUsed === false ? '\t; unused' : ''}\n`;
    })
    .join('');
}

/** The global symbols that can be addresses, for the `load_labels` command of VICE's monitor. */
export function formatViceLabels(symbols: readonly (ListedSymbol & Pick<AssemblySymbol, 'kind'>)[]): string {
  const addresses = symbols.filter(({ scope, value }) => scope === 0 && value === (value & 0xffff));
  // VICE shows the last name given for an address, so labels follow constants.
  return ['constant', 'label']
    .flatMap((kind) => addresses.filter((symbol) => symbol.kind === kind))
    .map(({ name, value }) => `al C:${digits(value).padStart(4, '0')} .${name}\n`)
    .join('');
}

const NAME = String.raw`[\w.@\u0080-\uffff]+`;
const VICE_LINE = new RegExp(String.raw`^(?:al|add_label)\s+(?:C:)?\$?([0-9a-f]{1,8})\s+\.?(${NAME})$`, 'i');
const ACME_LINE = new RegExp(
  String.raw`^(?:!addr\s+)?(${NAME})(?:\+[123])?\s*=\s*(?:\$([0-9a-f]{1,16})|(-?\d{1,20}(?:\.\d+)?))$`,
  'i',
);
const MAX_LINE_LENGTH = 1000;

/**
 * Reads an ACME symbol list or a VICE label file. `otherLines` numbers the lines that are neither a symbol nor
 * blank, such as a monitor's `break` commands; a file with nothing else is not a symbol file.
 */
export function parseSymbolFile(text: string): {
  symbols: { name: string; value: number; line: number }[];
  otherLines: number[];
} {
  const symbols = [];
  const otherLines = [];
  for (const [index, whole] of text.split(/\r\n?|\n/).entries()) {
    const content = whole.slice(0, MAX_LINE_LENGTH).split(';')[0].trim();
    const line = index + 1;
    const vice = VICE_LINE.exec(content);
    const acme = vice ? null : ACME_LINE.exec(content);
    if (vice) symbols.push({ name: vice[2], value: parseInt(vice[1], 16), line });
    else if (acme) symbols.push({ name: acme[1], value: acme[2] ? parseInt(acme[2], 16) : Number(acme[3]), line });
    else if (content) otherLines.push(line);
  }
  return { symbols, otherLines };
}
