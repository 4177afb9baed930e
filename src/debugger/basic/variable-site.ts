import { compileExpression } from '../../basic/expression';
import { BASIC_END } from '../../basic/limits';
import { BASIC_ADDRESS } from '../../c64/basic-addresses';
import { BASIC_START } from '../../c64/memory-map';
import { LANDMARK } from '../../c64/rom-landmarks';
import { SYSTEM } from '../../c64/system-variables';
import { peekWord } from '../../inspect/basic/pointers';
import { STORED_SIZE, type ValuePlace } from '../../inspect/basic/values';
import { elementPlace, readArrays, readVariables } from '../../inspect/basic/variables';
import { UserError } from '../../source/errors';
import type { Access } from '../breakpoints/breakpoint';
import { accessKinds, executeAt, type Site } from '../breakpoints/site';
import type { Context } from '../context';
import type { MachineView } from '../target';
import { BASIC_STATEMENT_TRAP } from './basic-map';
import { basicValue } from './basic-variables';

/** The calls in which BASIC goes over variables for its own reasons: making room for a new one, and collecting strings. */
const HOUSEKEEPING = [BASIC_ADDRESS.BLTU, BASIC_ADDRESS.BLTUC, BASIC_ADDRESS.GARBAG];

/** A data breakpoint on a BASIC variable or element. It need not exist yet, and is followed when arrays move. */
export function variableSite(context: Context, name: string, access: Access): Site {
  const locate = locator(context, name);
  const kinds = accessKinds(access);
  // The interpreter reads the program's text all the time, so reads are watched only above it.
  const starts = { write: BASIC_START, read: peekWord(context.view.peekRam, SYSTEM.VARTAB) };
  return {
    language: 'basic',
    waitsForStatement: true,
    ranges: [
      BASIC_STATEMENT_TRAP,
      executeAt(LANDMARK.MAIN_LOOP),
      ...kinds.map((kind) => ({ kind, start: starts[kind], end: BASIC_END - 1 })),
    ],
    test(hit, view) {
      if ((hit.kind !== 'read' && hit.kind !== 'write') || !kinds.includes(hit.kind)) return undefined;
      const place = locate(view);
      if (!place || hit.address < place.address || hit.address >= place.address + STORED_SIZE[place.type])
        return undefined;
      if (view.frames().some(({ target }) => HOUSEKEEPING.includes(target))) return undefined;
      const line = context.basic.current(view)?.lineNumber;
      const by = line === undefined ? 'A statement typed at the prompt' : `Line ${line}`;
      return { reason: 'data breakpoint', description: `${by} ${hit.kind === 'write' ? 'wrote' : 'read'} ${name}` };
    },
  };
}

function locator(context: Context, name: string): (view: MachineView) => ValuePlace | undefined {
  const { expression, problems } = compileExpression(name, context.basic.letterCase);
  if (expression.kind !== 'variable' || problems.length) throw new UserError(`${name} is not a BASIC variable`);
  const { key } = expression;
  const indexes = splitSubscripts(name).map((text) => {
    const index = /^\s*\d+\s*$/.test(text) ? { value: Number(text) } : basicValue(text, context, context.view);
    return 'value' in index ? Math.floor(index.value) : NaN;
  });
  const find = ({ peekRam }: MachineView): ValuePlace | undefined => {
    if (!indexes.length) return readVariables(peekRam).find((variable) => variable.key === key);
    const array = readArrays(peekRam).find((candidate) => candidate.key === key);
    return array && elementPlace(array, indexes);
  };

  // Nothing moves while the ends of the variables and of the arrays stay where they are.
  let known: { layout: number; cycle: number; place?: ValuePlace } = { layout: -1, cycle: 0 };
  return (view) => {
    const layout = peekWord(view.peekRam, SYSTEM.ARYTAB) * 0x10000 + peekWord(view.peekRam, SYSTEM.STREND);
    const holds = known.place && layout === known.layout && view.cycle >= known.cycle;
    known = { layout, cycle: view.cycle, place: holds ? known.place : find(view) };
    return known.place;
  };
}

/** `a(i, b(1,2))` gives `i` and ` b(1,2)`. */
function splitSubscripts(name: string): string[] {
  const inside = /\((.*)\)/.exec(name)?.[1];
  const parts = inside === undefined ? [] : [''];
  let depth = 0;
  for (const character of inside ?? '') {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}
