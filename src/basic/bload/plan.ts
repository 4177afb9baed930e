import type { Report } from '../source/report';
import { type ProgramLine, locate } from '../source/tokenize-line';
import type { ParsedLine, Statement } from '../syntax/tree';
import { OPERATIONS, type Operation } from './link';
import { type Call, callFor, mayAssignPrint, movesVariables } from './rewrite';

export type ParsedProgramLine = ProgramLine & { parsed: ParsedLine };

export interface BloadPlan {
  /** The statements that become a SYS. */
  calls: Map<Statement, Call>;
  /** Empty for a plain V2 program. */
  operations: Set<Operation>;
  /** The runtime is called at a fixed address, and not through the end-of-program pointer. */
  isFixed: boolean;
}

/** Decides which statements call the runtime, what it must hold and how they find it. */
export function planBload(lines: readonly ParsedProgramLine[], asksForFixed: boolean, report: Report): BloadPlan {
  const all = lines.flatMap((line) => line.parsed.statements.map((statement) => ({ line, statement })));
  const redirectsPrint = all.some(({ statement }) => mayAssignPrint(statement));
  const calls = new Map<Statement, Call>();
  for (const { line, statement } of all) {
    const call = callFor(statement, redirectsPrint);
    if (call) calls.set(statement, call);
    else if (statement.kind === 'bload') {
      const message = `this ${statement.word} is left as plain text: ${statement.syntaxError?.message}`;
      report.warning(locate(line, statement), 'bad-bload', message);
    }
  }
  const isFixed = asksForFixed || all.some(({ statement }) => movesVariables(statement));
  const append = all.find(({ statement }) => calls.get(statement)?.includes('append'));
  if (append && isFixed) {
    const cause = asksForFixed ? '#fixedruntime' : 'a POKE to 45 or 46';
    const message = `APPEND moves the code behind the program, which ${cause} needs to stay where it is`;
    report.error(locate(append.line, append.statement), 'fixed-append', message);
  }
  // Appended lines bring no code of their own, and may use any statement.
  const used = append ? OPERATIONS : [...calls.values()].flat().filter((part) => typeof part === 'string');
  return { calls, operations: new Set(used), isFixed };
}
