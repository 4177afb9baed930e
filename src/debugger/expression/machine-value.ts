import type { Context } from '../context';
import { compute, type Names } from './compute';
import { type Meaning, meaningOf, unknownName, valueOf } from './names';
import { parseExpression } from './parse';

/** Looks each name up once, which matters in the condition of a busy breakpoint. */
export function namesIn(context: Context, scopes: readonly number[] = []): Names {
  const meanings = new Map<string, Meaning>();
  return (name, view) => {
    const meaning = meanings.get(name) ?? meaningOf(name, context, scopes);
    if (!meaning) throw unknownName(name, context);
    meanings.set(name, meaning);
    return valueOf(meaning, view);
  };
}

/** The value of an expression in the machine's language, now. */
export function machineValue(text: string, context: Context, scopes?: readonly number[]): number {
  return compute(parseExpression(text), context.view, namesIn(context, scopes));
}
