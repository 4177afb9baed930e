import { UserError } from '../../source/errors';
import { BuiltInTarget } from '../builtin/builtin-target';
import type { Playhead } from '../builtin/playhead';
import type { Context } from '../context';

export function builtInTarget({ target }: Context): BuiltInTarget {
  if (target instanceof BuiltInTarget) return target;
  throw new UserError(`this replays the built-in machine's history, and ${target.name} keeps none`);
}

/** A second computer at a recorded cycle. It is lent until the next call, so use it without waiting. */
export function forkAt(context: Context, cycle: number): Playhead {
  return builtInTarget(context).past.fork(cycle);
}
