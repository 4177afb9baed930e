import type { Hover } from 'vscode-languageserver';
import { DIRECTIVES } from '../../basic/source/directives';
import { locate } from '../../basic/source/tokenize-line';
import type { Span, Token } from '../../basic/syntax/tree';
import { keywordOf, RESERVED_VARIABLES } from '../../c64/basic-keywords';
import { BLOAD_PREFIXES, BLOAD_STATEMENTS, type BloadPrefix } from '../../c64/bload-statements';
import { CONTROL_CODES } from '../../c64/control-codes';
import { hex } from '../../c64/hex';
import { regionAt } from '../../c64/memory-map';
import { PALETTE } from '../../c64/palette';
import { petsciiToUnicode } from '../../c64/petscii';
import { addressHelp } from '../address-help';
import { paragraphs, plain } from '../markdown';
import { rangeOf } from '../workspace';
import { addressesIn, baseAddress, pokedColors } from './addresses';
import type { Analysis } from './analysis';
import { dosHover, useAt } from './dos/help';
import { BLOAD_FORMS, bloadHelp, keywordHelp, prose, sourceHelp } from './help-texts';
import { holds, type Line, offsetUnder } from './line';
import type { Mention } from './mentions';
import { lineNumberOf, mentionAt } from './navigation';
import type { Cursor } from './view';

type Help = (string | undefined | false)[];

export function hover(cursor: Cursor): Hover | undefined {
  const { analysis, line, position, text } = cursor;
  const mention = mentionAt(cursor, false);
  const offset = line ? offsetUnder(line, position.character) : -1;
  const token = line?.parsed.tokens.find((each) => holds(each, offset));
  if (!line || !token) {
    const directive = DIRECTIVES.find(({ name }) => name === /^\s*(#\w+)/.exec(text)?.[1].toLowerCase());
    if (mention) return { contents: paragraphs(...mentionHelp(mention, analysis)), range: rangeOf(mention.location) };
    return directive && { contents: paragraphs(...keywordHelp(directive)) };
  }
  const about = (span: Span, help: Help): Hover | undefined =>
    help.some(Boolean) ? { contents: paragraphs(...help), range: rangeOf(locate(line, span)) } : undefined;
  if (text[line.starts[offset]] === '{') return about({ start: offset, end: offset + 1 }, codeHelp(line.bytes[offset]));
  if (token.kind === 'keyword' || token.kind === 'extension') return about(token, wordHelp(line, token));
  const use = token.kind === 'string' || token.kind === 'number' ? useAt(analysis, line, offset) : undefined;
  const meaning = valueHelp(line, offset, analysis);
  return (use && dosHover(use)) ?? about(token, [...(mention ? mentionHelp(mention, analysis) : []), ...meaning]);
}

function codeHelp(code: number): Help {
  const known = CONTROL_CODES.find((each) => each.code === code);
  const glyph = petsciiToUnicode(code, false);
  return [`PETSCII ${code} (${hex(code)})`, known ? plain(known.description) : glyph && `Prints ${plain(glyph)}`];
}

function wordHelp(line: Line, token: Token): Help {
  const statement = line.parsed.statements.find(({ start }) => start === token.start);
  if (statement?.kind === 'bload') {
    const forms = statement.form
      ? [BLOAD_STATEMENTS[statement.form]]
      : BLOAD_FORMS.filter(({ word }) => word === statement.word);
    return forms.flatMap(bloadHelp);
  }
  if (token.kind === 'extension') {
    const prefix = Object.hasOwn(BLOAD_PREFIXES, token.text) && BLOAD_PREFIXES[token.text as BloadPrefix];
    return prefix
      ? keywordHelp({ signature: `${token.text}(${prefix.name})`, help: prefix.help })
      : BLOAD_FORMS.filter(({ word }) => word === token.text).flatMap(bloadHelp);
  }
  const keyword = keywordOf(line.bytes[token.start]);
  return keyword ? keywordHelp(keyword) : [];
}

function mentionHelp(mention: Mention, analysis: Analysis): Help {
  const { kind, key, name, defines } = mention;
  const all = analysis.mentionsOf(key);
  if (kind === 'line' || kind === 'label') {
    const target = analysis.byNumber.get(lineNumberOf(mention, analysis));
    const jumps = all.filter((each) => !each.defines).length;
    if (defines)
      return [`Line ${lineNumberOf(mention, analysis)}, named by ${jumps} ${jumps === 1 ? 'jump' : 'jumps'}`];
    return [target && sourceHelp(target.text)];
  }
  const type = key.includes('$') ? 'string' : key.includes('%') ? 'integer' : 'floating-point';
  const what = kind === 'function' ? 'function' : `${type} ${key.endsWith('(') ? 'array' : 'variable'}`;
  const short = key.replace(/^FN |\($/g, '');
  const value = analysis.constants.ofVariable(key);
  const isByteOrAddress = typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 0xffff;
  const definition = all.find((each) => each.defines)?.line;
  return [
    `**${plain(name)}**: ${what}${short === name ? '' : `, which BASIC knows as ${plain(short)}`}`,
    key in RESERVED_VARIABLES ? prose(RESERVED_VARIABLES[key]) : !definition && 'Nothing in this program sets it.',
    isByteOrAddress && `Set only to ${value} (${hex(value)}).`,
    definition && definition !== mention.line && sourceHelp(definition.text),
  ];
}

/** What the number around this offset means as an address, a colour or a character. */
function valueHelp(line: Line, offset: number, { constants }: Analysis): Help {
  const color = constants.integer(pokedColors(line, constants).find((each) => holds(each, offset)));
  if (color !== undefined) return [`Colour ${color & 0x0f}: ${PALETTE[color & 0x0f].name}`];
  const [call, , code, close] = line.parsed.tokens.slice(
    Math.max(0, line.parsed.tokens.findIndex((each) => holds(each, offset)) - 2),
  );
  const isCharacter =
    call.text === 'CHR$' && code && holds(code, offset) && close?.text === ')' && /^\d+$/.test(code.text);
  if (isCharacter && Number(code.text) <= 0xff) return codeHelp(Number(code.text));
  const expression = addressesIn(line).findLast((each) => holds(each, offset));
  const address = expression && baseAddress(expression, constants);
  if (address === undefined || address < 0 || address > 0xffff) return [];
  const region = regionAt(address);
  const isExact = constants.integer(expression) !== undefined;
  return [
    `${isExact ? 'Address' : 'Counts from address'} ${address} (${hex(address, 4)})`,
    addressHelp(address) ?? (region && `**${region.name}**: ${region.description}`),
  ];
}
