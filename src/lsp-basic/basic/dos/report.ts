import { locate } from '../../../basic/source/tokenize-line';
import type { Span } from '../../../basic/syntax/tree';
import { DOS_ERRORS } from '../../../c64/dos-errors';
import type { DosFault } from '../../../c64/dos-syntax';
import type { SourceLocation } from '../../../source/diagnostic';
import { type Finding, finding } from '../finding';
import type { DosUse } from './uses';

/** Where these sent characters are written. */
export function placeOfSent({ line, sent }: DosUse, span: Span): SourceLocation {
  return locate(line, sent.sourceOf(span));
}

export function allSent({ sent }: DosUse): Span {
  return { start: 0, end: sent.length };
}

/** Never an error: BASIC goes on, and only the drive's status tells. */
export function dosWarning(use: DosUse, span: Span, code: string, message: string, fix?: Finding['fix']): Finding {
  return finding('warning', placeOfSent(use, span), `dos-${code}`, message, fix);
}

export function refusal(use: DosUse, fault: DosFault, fix?: Finding['fix']): Finding {
  return dosWarning(
    use,
    fault,
    'refused',
    `a 1541 answers ${fault.code},${DOS_ERRORS[fault.code].text}. ${fault.message}`,
    fix,
  );
}
