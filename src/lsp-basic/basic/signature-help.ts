import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import type { Token } from '../../basic/syntax/tree';
import { BASIC_KEYWORDS, type BasicKeyword } from '../../c64/basic-keywords';
import { BLOAD_PREFIXES, type BloadStatement } from '../../c64/bload-statements';
import { paragraphs } from '../markdown';
import { dosSignature, useAt } from './dos/help';
import { BLOAD_FORMS, prose } from './help-texts';
import { offsetBefore, statementBefore, tokensIn } from './line';
import type { Cursor } from './view';

/** A box over every one of these would only be in the way. */
const UNHELPED = ['PRINT', 'IF', 'REM', 'DATA', 'LET', 'GOTO', 'GOSUB', 'GO', 'NEXT', 'DIM', 'INPUT', 'GET', 'LIST'];
/** What leads on to the next parameter, where it is not a comma. */
const DIVIDERS: Record<string, string[] | undefined> = { FOR: ['=', 'TO', 'STEP'], ON: ['GOTO', 'GOSUB'], DEF: ['='] };

/** A statement or a parenthesis that is open at the caret, with the tokens directly in it. */
interface Level {
  opener?: Token;
  tokens: Token[];
}

export function signatureHelp({ analysis, line, position }: Cursor): SignatureHelp | undefined {
  const offset = line ? offsetBefore(line, position.character) : 0;
  const statement = line && statementBefore(line, offset);
  if (!line || !statement) return undefined;
  const [first, ...rest] = tokensIn(line, { start: statement.start, end: offset });
  const levels: Level[] = [{ opener: first, tokens: [] }];
  for (const token of rest) {
    const { tokens } = levels[levels.length - 1];
    if (token.text === '(') levels.push({ opener: tokens.at(-1), tokens: [] });
    else if (token.kind === 'keyword' && token.text.endsWith('(')) levels.push({ opener: token, tokens: [] });
    else if (token.text !== ')') tokens.push(token);
    else if (levels.length > 1) levels.pop();
  }
  for (const { opener, tokens } of levels.slice(1).reverse()) {
    const keyword = keywordFor(opener);
    if (keyword && (keyword.call || keyword.name.endsWith('('))) return single(keyword, count(tokens, [',']));
  }
  const use = useAt(analysis, line, offset);
  const forDrive = use && dosSignature(use, offset);
  if (forDrive) return forDrive;
  const { tokens } = levels[0];
  const keyword = keywordFor(first);
  const forms = BLOAD_FORMS.filter(({ word }) => word === first.text);
  if (forms.length) return bloadSignatures(keyword, forms, tokens, levels[1]?.opener);
  if (keyword?.kind !== 'statement' || UNHELPED.includes(keyword.name)) return undefined;
  return single(keyword, count(tokens, DIVIDERS[keyword.name] ?? [',']) * (keyword.name === 'DEF' ? 2 : 1));
}

function keywordFor(token: Token | undefined): BasicKeyword | undefined {
  return token?.kind === 'keyword' ? BASIC_KEYWORDS.find(({ name }) => name === token.text) : undefined;
}

function count(tokens: Token[], texts: string[]): number {
  return tokens.filter(({ text }) => texts.includes(text)).length;
}

/** A signature's parameters are its words in lower case. */
function describe(
  { signature, help }: Pick<BasicKeyword, 'signature' | 'help'>,
  active: number,
  helps: string[] = [],
): SignatureInformation {
  const parameters = Array.from(signature.matchAll(/[a-z]+/g), ({ 0: name, index }, position) => ({
    label: [index, index + name.length] as [number, number],
    documentation: helps.at(position),
  }));
  const activeParameter = Math.max(0, signature.includes('...') ? Math.min(active, parameters.length - 1) : active);
  return { label: signature, documentation: paragraphs(prose(help)), parameters, activeParameter };
}

function answer(signatures: SignatureInformation[], activeSignature: number): SignatureHelp | undefined {
  const { parameters, activeParameter } = signatures[activeSignature];
  return parameters?.length ? { signatures, activeSignature, activeParameter } : undefined;
}

function single(keyword: BasicKeyword, active: number): SignatureHelp | undefined {
  return answer([describe(keyword, active)], 0);
}

/** `plain` is BASIC V2's own LOAD. `open` is what stands before a parenthesis that is not closed yet. */
function bloadSignatures(
  plain: BasicKeyword | undefined,
  forms: BloadStatement[],
  tokens: Token[],
  open?: Token,
): SignatureHelp | undefined {
  const prefixCount = tokens.filter(({ kind }) => kind === 'extension').length;
  const argument = count(tokens, [',']) - prefixCount;
  const signatures = forms.map((form) => {
    const prefix = form.prefixes.findIndex((each) => open?.kind === 'extension' && each === open.text);
    const parameters = [
      ...form.prefixes.map((each) => BLOAD_PREFIXES[each]),
      ...(form.parameters === 'variables' ? [] : form.parameters),
    ];
    return describe(
      form,
      prefix < 0 ? form.prefixes.length + argument : prefix,
      parameters.map(({ help }) => help),
    );
  });
  if (plain) return answer([describe(plain, argument), ...signatures], Number(argument > 2));
  return answer(
    signatures,
    Math.max(
      0,
      forms.findIndex(({ prefixes }) => prefixes.length >= prefixCount),
    ),
  );
}
