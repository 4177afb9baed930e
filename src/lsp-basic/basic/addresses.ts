import type { Expression } from '../../basic/syntax/tree';
import { expressionsOf, walk } from '../../basic/syntax/walk';
import { BLOAD_STATEMENTS, type BloadStatement } from '../../c64/bload-statements';
import { COLOR_RAM } from '../../c64/memory-map';
import { SYSTEM } from '../../c64/system-variables';
import { VIC, VIC_BASE, VIC_REGISTER_COUNT } from '../../c64/vic-registers';
import type { Constants } from './constants';
import type { Line } from './line';

export const ADDRESS_KEYWORDS = ['POKE', 'PEEK', 'SYS', 'WAIT'];
const ADDRESS_PARAMETERS = ['address', 'start', 'end'];

/** The expressions of a line that are addresses, each before those inside it. */
export function addressesIn(line: Line): Expression[] {
  return line.parsed.statements.flatMap((statement) => {
    const calls = [...walk(expressionsOf(statement))].filter((expression) => expression.kind === 'call');
    const takers = [...(statement.kind === 'command' ? [statement] : []), ...calls];
    const firsts = takers.flatMap(({ keyword, arguments: list }) =>
      ADDRESS_KEYWORDS.includes(keyword) ? list.slice(0, 1) : [],
    );
    if (statement.kind !== 'bload' || !statement.form) return firsts;
    const { parameters }: BloadStatement = BLOAD_STATEMENTS[statement.form];
    const isAddress = (index: number): boolean =>
      parameters !== 'variables' && ADDRESS_PARAMETERS.includes(parameters[index].name);
    return [...statement.arguments.filter((_, index) => isAddress(index)), ...firsts];
  });
}

/** The address, or else that of the table which it indexes, as in `55296+i`. */
export function baseAddress(address: Expression, constants: Constants): number | undefined {
  let base = address;
  while (constants.integer(base) === undefined && base.kind === 'binary' && base.operator === '+') base = base.left;
  return constants.integer(base);
}

function holdsColor(address: number): boolean {
  const isRegister = address >= VIC_BASE + VIC.BORDER_COLOR && address < VIC_BASE + VIC_REGISTER_COUNT;
  return isRegister || address === SYSTEM.COLOR || (address >= COLOR_RAM.start && address < COLOR_RAM.end);
}

/** The values that the line pokes into a colour register or colour memory. */
export function pokedColors(line: Line, constants: Constants): Expression[] {
  return line.parsed.statements.flatMap((statement) => {
    if (statement.kind !== 'command' || statement.keyword !== 'POKE' || statement.arguments.length < 2) return [];
    return holdsColor(baseAddress(statement.arguments[0], constants) ?? -1) ? statement.arguments[1] : [];
  });
}
