import type { Name } from '../syntax/tree';
import { FLAG, isNumber, type Value, withFlags } from '../values/value';
import type { PseudoPc } from './output';
import type { Place } from './place';

export interface SymbolEntry {
  /** Undefined until it is first read or set. */
  value: Value | undefined;
  /** False while its value, or an item of its list, is not known. */
  isWhollyKnown: boolean;
  isRead: boolean;
  isLabel: boolean;
  definition: (Place & { at: Name }) | undefined;
  /** The pass in which it was last set. */
  pass: number;
  /** For a label, the `!pseudopc` around it. */
  pseudoPc: PseudoPc | undefined;
}

export function newSymbol(): SymbolEntry {
  return {
    value: undefined,
    isWhollyKnown: false,
    isRead: false,
    isLabel: false,
    definition: undefined,
    pass: 0,
    pseudoPc: undefined,
  };
}

/** Named things in numbered scopes; scope 0 is the global one. They last through all passes. */
export class ScopedTable<Entry> {
  /** By number. */
  readonly scopes: (Map<string, Entry> | undefined)[] = [];

  get(scope: number, name: string): Entry | undefined {
    return this.scopes[scope]?.get(name);
  }

  set(scope: number, name: string, entry: Entry): Entry {
    while (this.scopes.length <= scope) this.scopes.push(undefined);
    (this.scopes[scope] ??= new Map<string, Entry>()).set(name, entry);
    return entry;
  }
}

/** Numbers the scopes as a pass meets them, so every pass gives the same numbers. Zones are odd, the others even. */
export class Scopes {
  /** The scope of `.local` symbols, then that of `@cheap` ones. */
  current = [1, 2];
  private lastZone = 1;
  private lastCheap = 2;
  private readonly forwardCounts = new ScopedTable<number>();

  scopeOf({ reach }: Name): number {
    return reach === 'global' ? 0 : this.current[reach === 'cheap' ? 1 : 0];
  }

  /** The name under which it is stored. That of a `+` label counts those that came before. */
  keyOf({ reach, text }: Name): string {
    return reach === 'forward' ? text + (this.forwardCounts.get(this.current[0], text) ?? 0) : text;
  }

  passForwardLabel({ text }: Name): void {
    this.forwardCounts.set(this.current[0], text, (this.forwardCounts.get(this.current[0], text) ?? 0) + 1);
  }

  startZone(): void {
    this.current = [(this.lastZone += 2), this.current[1]];
  }

  resumeZone(zone: number): void {
    this.current = [zone, this.current[1]];
  }

  startCheapScope(): void {
    this.current = [this.current[0], (this.lastCheap += 2)];
  }
}

/** What a symbol holds once `next` replaces `previous`. It keeps whatever has decided the size of an operand. */
export function merged(previous: Value | undefined, next: Value, mayChange: boolean): Value {
  if (!previous || !isNumber(previous) || !isNumber(next)) return next;
  const force = previous.flags & FLAG.FORCE || next.flags & FLAG.FORCE;
  const wasUnknown = (previous.flags | next.flags) & FLAG.WAS_UNKNOWN;
  const fits =
    previous.flags & FLAG.WAS_UNKNOWN ? previous.flags & (mayChange ? next.flags : FLAG.FITS_BYTE) : next.flags;
  return withFlags(next, force | wasUnknown | (fits & FLAG.FITS_BYTE));
}
