import { Fault } from '../fault';
import type { Label, Name } from '../syntax/tree';
import { describeValue } from '../values/describe';
import {
  FLAG,
  forceFlag,
  integer,
  isKnown,
  isNumber,
  mayBeEqual,
  sizeOf,
  typeName,
  type Value,
  withFlags,
} from '../values/value';
import type { Pass } from './context';
import { locate } from './place';
import { merged, type SymbolEntry } from './symbols';

export function defineLabel(pass: Pass, { name, postfix }: Label): void {
  const symbol = define(pass, name, integer(pass.statementAddress), postfix, name.reach === 'backward');
  symbol.isLabel = true;
  symbol.pseudoPc = pass.output.pseudoPc;
  if (name.reach === 'forward') pass.scopes.passForwardLabel(name);
  else if (name.reach === 'global') pass.scopes.startCheapScope();
}

export function define(pass: Pass, name: Name, value: Value, postfix: number, mayChange: boolean): SymbolEntry {
  const symbol = pass.symbol(name);
  const previous = symbol.value;
  if (previous && !mayChange && !mayBeEqual(previous, value) && refuseChange(pass, name, symbol, value)) return symbol;
  const keepsValue = previous && !mayChange && value.kind === 'unknown' && isNumber(previous);
  let next = merged(previous, keepsValue ? withFlags(previous, value.flags) : value, mayChange);
  if (postfix) {
    if (!isNumber(next)) throw new Fault(`only a number can have a size postfix, not ${typeName(next)}`, name);
    const force = forceFlag(postfix);
    if (symbol.isRead && previous && isNumber(previous) && (previous.flags & FLAG.FORCE) !== force) {
      pass.error(`'${name.text}' was used before it got this size postfix: define it earlier`, name);
    }
    next = withFlags(next, (next.flags & ~FLAG.FORCE) | force);
  }
  store(pass, name, symbol, next);
  return symbol;
}

export function store(pass: Pass, name: Name, symbol: SymbolEntry, value: Value): void {
  pass.job.spend(sizeOf(value) >> 4);
  symbol.value = value;
  symbol.isWhollyKnown = isKnown(value);
  symbol.definition ??= { frame: pass.frame, at: name };
  symbol.pass = pass.number;
}

/** Reports a second value for a symbol. True if the first one stays. */
function refuseChange(pass: Pass, name: Name, symbol: SymbolEntry, value: Value): boolean {
  const { definition, value: previous } = symbol;
  if (!definition || !previous) {
    pass.error(`'${name.text}' is ${typeName(value)}, so it must be defined before its first use`, name);
    return false;
  }
  pass.job.spend(10 * (sizeOf(previous) + sizeOf(value)));
  const values = `${describeValue(previous)}, now ${describeValue(value)}`;
  if (symbol.pass !== pass.number && definition.at === name) {
    // After any error, sizes may differ between passes, and every later label would be reported.
    if (!pass.job.reporter.hasErrors) {
      pass.error(
        `'${name.text}' changed between passes: it was ${values}. Look for an !ifdef or a !set above it`,
        name,
      );
    }
    return false;
  }
  const isRepeated = definition.at === name;
  const hint = isRepeated ? ' In a macro use a .local name; in a loop use !set, or + and - labels.' : '';
  pass.report(name, {
    severity: 'error',
    code: 'already-defined',
    message: `'${name.text}' is already defined: it was ${values}.${hint}`.replace(/\.$/, ''),
    related: isRepeated ? [] : [{ ...locate(definition), message: 'first defined here' }],
  });
  return true;
}
