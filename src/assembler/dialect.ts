export const DIALECT_NAMES = ['0.85', '0.86', '0.94.6', '0.94.8', '0.94.12', '0.97', 'future'] as const;
export const DEFAULT_DIALECT = '0.97';

/** What differs between the releases of ACME that `--dialect` can ask for. */
export interface Dialect {
  name: string;
  powerIsRightAssociative: boolean;
  /** `!cbm`, `!subzone`, `!realpc` and `!pseudopc` without a block work, and `* =` ends a `!pseudopc`. */
  hasObsoleteDirectives: boolean;
  prefersCountOnlyFor: boolean;
  /** Double quotes make a string, and a backslash escapes. */
  hasStrings: boolean;
}

export function dialectNamed(name: string): Dialect | undefined {
  const index = DIALECT_NAMES.findIndex((candidate) => candidate === name);
  if (index < 0) return undefined;
  const since = (release: (typeof DIALECT_NAMES)[number]): boolean => index >= DIALECT_NAMES.indexOf(release);
  return {
    name,
    powerIsRightAssociative: since('0.94.6'),
    hasObsoleteDirectives: !since('0.94.8'),
    prefersCountOnlyFor: !since('0.94.12'),
    hasStrings: since('0.97'),
  };
}
