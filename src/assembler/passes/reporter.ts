import type { Diagnostic } from '../../source/diagnostic';
import { FatalFault } from '../fault';
import { LIMITS } from '../limits';
import { locate, type Place } from './place';

const MAX_CALLS_SHOWN = 10;

export interface Report {
  severity: Diagnostic['severity'];
  message: string;
  code?: string;
  related?: Diagnostic['related'];
}

/** Collects the diagnostics of all passes. A place is reported once for each chain of macro calls that reaches it. */
export class Reporter {
  private readonly entries = new Map<string, { diagnostic: Diagnostic; pass: number }>();
  private readonly counts = { error: 0, warning: 0 };
  pass = 0;

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  get diagnostics(): Diagnostic[] {
    return Array.from(this.entries.values(), (entry) => entry.diagnostic);
  }

  add(place: Place, report: Report): void {
    const { severity, code } = report;
    let key = `${severity} ${code} ${place.frame.file.path} ${place.at.start}`;
    for (let call = place.frame.call; call; call = call.frame.call) key += ` ${call.at.start}`;
    const earlier = this.entries.get(key);
    // A later pass knows more values, so its wording replaces an earlier one's.
    if (earlier?.pass === this.pass) return;
    if (!earlier && ++this.counts[severity] > LIMITS.diagnostics) {
      if (severity === 'warning') return;
      throw new FatalFault(`stopped after ${LIMITS.diagnostics} errors`);
    }
    this.entries.set(key, { diagnostic: diagnosticOf(place, report), pass: this.pass });
  }

  /** The error that ended the assembly. No limit applies to it. */
  addLast(place: Place, { message, code }: FatalFault): void {
    this.counts.error++;
    this.entries.set('last', {
      diagnostic: diagnosticOf(place, { severity: 'error', message, code }),
      pass: this.pass,
    });
  }
}

function diagnosticOf(place: Place, { severity, message, code, related = [] }: Report): Diagnostic {
  const calls = [];
  for (let call = place.frame.call; call; call = call.frame.call) calls.push(call);
  if (calls.length > MAX_CALLS_SHOWN) calls.splice(MAX_CALLS_SHOWN - 1, calls.length - MAX_CALLS_SHOWN);
  const notes = [
    ...related,
    ...calls.map((call) => ({ ...locate(call), message: `in this call of +${call.at.name.text}` })),
  ];
  return { ...locate(place), severity, message, ...(code && { code }), ...(notes.length > 0 && { related: notes }) };
}
