import { DIRECTIVE_SPELLINGS } from '../../assembler/syntax/directives';

/** Lines that no ACME source has. One of these settles it. */
const SIGNATURES: [assembler: string, pattern: RegExp][] = [
  [
    'Kick Assembler',
    /^[ \t]*(?::?BasicUpstart2?\(|#import(?:once| )|\.(?:var|const|label|pc)[ \t]+\w*[ \t]*=|\.macro \w+\()/m,
  ],
  ['ca65', /^[ \t]*\.(?:segment[ \t]+"|(?:proc|import|export|importzp|exportzp|setcpu|feature)[ \t]+[\w"])/im],
  ['DASM', /^[ \t]*(?:processor[ \t]+650|seg\.u[ \t])/im],
  [
    'an assembler for another processor',
    /^[ \t]*(?:section[ \t]+\.\w|\.globl[ \t]|(?:mov[lq]?|move\.[bwl]|ld)[ \t]+[%#$\w(]+\)?,)/im,
  ],
];

const FOREIGN_DIRECTIVE =
  /^[ \t]*(?:\w+:?[ \t]+)?(?:\.(?:byte?|word|text|org|db|dw|res|fill|macro|include|incbin)|org|equ|d[cs]\.[bw]|d[bw]|incbin)[ \t]+[\w$%"'<>]/gim;
const ACME_DIRECTIVE = /^[ \t]*(?:[\w.@]+:?[ \t]+)?!(\w+)/gm;

/** Whose source a text plainly is, if it is not ACME's. */
export function foreignAssembler(text: string): string | undefined {
  const ours = [...text.matchAll(ACME_DIRECTIVE)].filter(([, name]) =>
    DIRECTIVE_SPELLINGS.has(name.toLowerCase()),
  ).length;
  const theirs = text.match(FOREIGN_DIRECTIVE)?.length ?? 0;
  if (ours > 0 && theirs < 10 * ours) return undefined;
  return SIGNATURES.find(([, pattern]) => pattern.test(text))?.[0] ?? (theirs >= 3 ? 'another assembler' : undefined);
}
