import { locate } from '../../../basic/source/tokenize-line';
import type { BloadBody, Expression } from '../../../basic/syntax/tree';
import { expressionsOf, walk } from '../../../basic/syntax/walk';
import type { KeywordName } from '../../../c64/basic-keywords';
import { BLOAD_PREFIXES, BLOAD_STATEMENTS, type BloadStatement, LOGICAL_DEVICE } from '../../../c64/bload-statements';
import type { Constants } from '../constants';
import { type Finding, finding } from '../finding';
import type { Placed } from '../line';

interface Limit {
  name: string;
  range?: readonly [number, number];
}

const ADDRESS: Limit = { name: 'address', range: [0, 0xffff] };
const byte = (name: string): Limit => ({ name, range: [0, 0xff] });
const VIC_BANK_SIZE = 0x4000;

const LIMITS: Partial<Record<KeywordName, Limit[]>> = {
  POKE: [ADDRESS, byte('byte')],
  WAIT: [ADDRESS, byte('mask'), byte('flip')],
  SYS: [ADDRESS],
  PEEK: [ADDRESS],
  CHR$: [byte('code')],
  'TAB(': [byte('column')],
  'SPC(': [byte('count')],
  OPEN: [byte('file'), byte('device'), byte('secondary address')],
};

/** Arguments whose values are known, and would stop the program with an error. */
export function rangeFindings({ line, statement }: Placed, constants: Constants): Finding[] {
  const refuse = (argument: Expression, message: string): Finding =>
    finding('error', locate(line, argument), 'out-of-range', message);

  function check(argument: Expression, { name, range }: Limit = { name: '' }): Finding[] {
    const value = constants.integer(argument);
    if (value === undefined || !range || (value >= range[0] && value <= range[1])) return [];
    return [refuse(argument, `the ${name} is ${value}, and must be from ${range[0]} to ${range[1]}`)];
  }

  function checkBload({ form, prefixes, arguments: list }: BloadBody): Finding[] {
    const { parameters }: Partial<BloadStatement> = form ? BLOAD_STATEMENTS[form] : {};
    const found = [
      ...prefixes.flatMap(({ prefix, value }) => check(value, { ...BLOAD_PREFIXES[prefix], name: `${prefix} number` })),
      ...(typeof parameters === 'object' ? list.flatMap((argument, index) => check(argument, parameters[index])) : []),
    ];
    if (found.length) return found;
    const [logical, , bank = 0, start = 0, end = Infinity] = list.map((argument) => constants.integer(argument));
    if (form === 'bsave' && end < start) return [refuse(list[4], 'the end lies before the start')];
    if ((form === 'bvload' || form === 'vload') && bank * VIC_BANK_SIZE + start > 0xffff)
      return [refuse(list[3], `in bank ${bank}, this offset lies past $ffff`)];
    const logicals: number[] = Object.values(LOGICAL_DEVICE);
    if (form === 'assign' && logical !== undefined && !logicals.includes(logical))
      return [refuse(list[0], `the logical devices are ${logicals.join(', ')}`)];
    return [];
  }

  if (statement.syntaxError) return [];
  const calls = [...walk(expressionsOf(statement))].filter((expression) => expression.kind === 'call');
  return [
    ...(statement.kind === 'bload' ? checkBload(statement) : []),
    ...[...(statement.kind === 'command' ? [statement] : []), ...calls].flatMap(({ keyword, arguments: list }) =>
      list.flatMap((argument, index) => check(argument, LIMITS[keyword]?.[index])),
    ),
  ];
}
