import { BASIC_KEYWORDS } from '../../c64/basic-keywords';

/** Under `lower`, a small letter is unshifted and a capital is shifted. Under `upper`, every letter is unshifted. */
export type LetterCase = 'lower' | 'upper';

const WORDS = BASIC_KEYWORDS.map(({ name }) => name.toLowerCase()).filter((name) => /^[a-z]/.test(name));
const ANY_WORD = new RegExp(WORDS.map((word) => word.replace(/[$(]/, '\\$&')).join('|'), 'gi');

/** Whether the capital at `index` ends an abbreviation such as `pO` or `goS`. */
export function endsAbbreviation(text: string, index: number): boolean {
  for (let start = index - 1; start >= Math.max(0, index - 6) && /[a-z]/.test(text[start]); start--) {
    const typed = text.slice(start, index + 1).toLowerCase();
    if (WORDS.some((word) => word.length > typed.length && word.startsWith(typed))) return true;
  }
  return false;
}

/** The case that most of a file's keywords are in; with no keywords, that of its other letters outside strings. */
export function detectLetterCase(lines: readonly string[]): LetterCase {
  let keywords = 0;
  let letters = 0;
  for (const line of lines) {
    const code = line.replace(/["“”„][^"“”„]*["“”„]?|\{[^{}]*\}/g, ' ').replace(/(rem).*|(data)[^:]*/gi, '$1$2');
    for (const [word] of code.matchAll(ANY_WORD)) keywords += /^[a-z]/.test(word) ? 1 : -1;
    for (const [word] of code.matchAll(/[a-z]+/gi)) letters += /^[a-z]/.test(word) ? 1 : -1;
  }
  return (keywords || letters) < 0 ? 'upper' : 'lower';
}
