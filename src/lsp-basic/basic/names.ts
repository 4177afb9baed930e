import { asciiBytes, crunch } from '../../basic/source/crunch';
import { shortName } from '../../basic/syntax/expression';
import { keywordOf, RESERVED_VARIABLES } from '../../c64/basic-keywords';
import type { Analysis } from './analysis';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** The first keyword that a C64 finds in an upper-case name. */
export function keywordIn(name: string): string | undefined {
  const { bytes } = crunch(asciiBytes(name).map((code, start) => ({ code, start, end: start + 1 })));
  return bytes.map(keywordOf).find((keyword) => keyword !== undefined)?.name;
}

/** A name like this upper-case one that holds no keyword and is no other variable's. `own` keys do not count. */
export function freeName({ mentionsByKey }: Analysis, name: string, own: string[] = []): string | undefined {
  const [, stem, suffix] = /^(.*?)([$%]?)$/.exec(name) ?? [];
  const shortened = [...stem.slice(1, 64)].map((_, index) => stem.slice(0, index + 1) + stem.slice(index + 2));
  const vowelless = stem[0] + stem.slice(1).replace(/[AEIOU]/g, '');
  const others = [...'123456789', ...LETTERS].map((second) => stem[0] + second + stem.slice(2));
  const isTaken = (key: string): boolean => mentionsByKey.has(key) && !own.includes(key);
  return [vowelless, ...shortened, ...others, ...others.map((other) => other.slice(0, 2))]
    .map((candidate) => candidate + suffix)
    .find((candidate) => {
      const key = shortName(candidate);
      const isUsed = key in RESERVED_VARIABLES || [key, `${key}(`, `FN ${key}`].some(isTaken);
      return !isUsed && !keywordIn(candidate);
    });
}
