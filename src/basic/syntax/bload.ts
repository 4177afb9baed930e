import { BLOAD_STATEMENTS, type BloadForm, type BloadStatement, type BloadWord } from '../../c64/bload-statements';
import type { Cursor } from './cursor';
import { checkType, parseList, parseNumber, parseVariable } from './expression';
import type { BloadBody, Expression } from './tree';

const FORMS = Object.entries(BLOAD_STATEMENTS) as [BloadForm, BloadStatement][];
/** LOAD is a keyword of BASIC V2, and becomes one of the family only by having more arguments. */
const WORDS = [...new Set(FORMS.map(([, { word }]) => word))].filter((word) => word !== 'LOAD');

/** A statement of the BLOAD family, if one starts here. An assignment such as `CHECK=1` is never one. */
export function parseBload(cursor: Cursor): BloadBody | undefined {
  const word = WORDS.find((candidate) => cursor.peekWord(candidate));
  if (!word || cursor.lookAhead(() => parseVariable(cursor) && cursor.sees('='))) return undefined;
  const { start } = cursor.take(cursor.peekWord(word));
  const prefixes: BloadBody['prefixes'] = [];
  for (const prefix of FORMS.flatMap(([, form]) => (form.word === word ? form.prefixes : []))) {
    const token = cursor.peekWord(prefix);
    if (!token || !cursor.lookAhead(() => cursor.take(token) && cursor.sees('('))) continue;
    cursor.take(token);
    cursor.expect('(');
    prefixes.push({ prefix, value: parseNumber(cursor) });
    cursor.expect(')');
    cursor.expect(',');
  }
  return chooseForm(cursor, start, word, prefixes, cursor.isAtStatementEnd ? [] : parseList(cursor));
}

export function chooseForm(
  cursor: Cursor,
  start: number,
  word: BloadWord,
  prefixes: BloadBody['prefixes'],
  list: Expression[],
): BloadBody {
  const candidates = FORMS.filter(([, form]) => form.word === word);
  const [form, statement] =
    candidates.find(([, { parameters, prefixes: allowed }]) => {
      if (prefixes.length > allowed.length) return false;
      if (parameters === 'variables') return list.length > 0;
      return list.length <= parameters.length && parameters.slice(list.length).every(({ optional }) => optional);
    }) ?? [];
  if (!statement) {
    const signatures = candidates.map(([, { signature }]) => signature).join(' or ');
    cursor.fail(cursor.spanFrom(start), `wrong number of arguments for ${signatures}`, 'argument-count');
  }
  list.forEach((argument, index) => {
    if (statement?.parameters !== 'variables') checkType(cursor, argument, statement?.parameters[index].type ?? 'any');
    else if (argument.kind !== 'variable') cursor.fail(argument, `${word} takes variables only`);
  });
  return { kind: 'bload', word, form, prefixes, arguments: list };
}
