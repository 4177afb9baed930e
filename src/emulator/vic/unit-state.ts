type Table = Uint8Array | Uint16Array | Int32Array;

/** What one unit of the chip remembers from cycle to cycle. */
export type UnitState = Record<string, number | boolean | Table>;

export function copyState<State extends UnitState>(state: State): State {
  const copy: UnitState = { ...state };
  for (const key in copy) {
    const value = copy[key];
    if (typeof value === 'object') copy[key] = value.slice();
  }
  return copy as State;
}

/** Overwrites in place, so that references to the state and its tables stay good. */
export function assignState(target: UnitState, source: UnitState): void {
  for (const key in target) {
    const value = target[key];
    if (typeof value === 'object') value.set(source[key] as Table);
    else target[key] = source[key];
  }
}
