import { type CodeAction, CodeActionKind, type Diagnostic } from 'vscode-languageserver';
import type { Span } from '../../assembler/fault';
import { suggestionIn } from '../../assembler/suggest';
import { statementAt } from './syntax-at';
import { offsetOf, rangeOfSpan, type View } from './view';

const OPPOSITE_BRANCHES = [
  ['bne', 'beq'],
  ['bcc', 'bcs'],
  ['bpl', 'bmi'],
  ['bvc', 'bvs'],
];

interface Fix extends Span {
  title: string;
  newText: string;
}

export function quickFixes(view: View, diagnostics: Diagnostic[]): CodeAction[] {
  return diagnostics.flatMap((diagnostic) => {
    const fix = diagnostic.source === 'breadbin' && fixFor(view, diagnostic);
    if (!fix) return [];
    const changes = {
      [view.workspace.uriOf(view.file.path)]: [{ range: rangeOfSpan(view.file, fix), newText: fix.newText }],
    };
    return {
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: true,
      edit: { changes },
    };
  });
}

function fixFor({ file }: View, { range, code, message: content }: Diagnostic): Fix | undefined {
  const message = typeof content === 'string' ? content : '';
  if (message.startsWith('in this macro') || code === 'user') return undefined;
  const [start, end] = [offsetOf(file, range.start), offsetOf(file, range.end)];
  const text = file.text.slice(start, end);
  const statement = statementAt(file.statements, start);
  const insert = (title: string, at: number, newText: string): Fix => ({ title, start: at, end: at, newText });
  const lineStart = offsetOf(file, { line: range.start.line, character: 0 });

  const suggestion = suggestionIn(message);
  if (suggestion) return { title: `Change to ${suggestion}`, start, end, newText: suggestion };
  switch (code) {
    case 'needs-cpu': {
      const directive = /!cpu \w+$/.exec(message)?.[0];
      const top = file.statements[0] ? file.lineStarts[file.lineIndexAt(file.statements[0].start)] : 0;
      return directive ? insert(`Add ${directive}`, top, `${directive}\n`) : undefined;
    }
    case 'no-origin':
      return insert('Start the program at $c000', lineBeforeCode(file), '* = $c000\n');
    case 'old-for':
      return insert('Count from 1', start, '1, ');
    case 'unknown-escape':
      return insert('Double the backslash', start, '\\');
    case 'long-character':
      return /^'[^"]+'$/.test(text)
        ? { title: 'Use double quotes', start, end, newText: `"${text.slice(1, -1)}"` }
        : undefined;
    case 'typographic-quote': {
      const lineEnd = file.lineEnd(file.lineIndexAt(lineStart));
      const newText = file.text
        .slice(start, lineEnd)
        .replace(/[“”„\x93\x94]/g, '"')
        .replace(/[‘’\x91\x92]/g, "'");
      return { title: 'Use plain quotes', start, end: lineEnd, newText };
    }
  }
  if (statement?.kind !== 'instruction') return undefined;
  const mnemonicEnd = statement.start + statement.mnemonic.length;
  if (code === 'oversized') return insert('Use zero-page addressing', mnemonicEnd, '+1');
  if (code === 'undefined-symbol' && /^(asl|lsr|rol|ror)\s+a$/i.test(file.text.slice(statement.start, statement.end))) {
    return { title: 'Remove the operand', start: mnemonicEnd, end, newText: '' };
  }
  const opposite = OPPOSITE_BRANCHES.find((pair) => pair.includes(statement.mnemonic))?.find(
    (each) => each !== statement.mnemonic,
  );
  if (code !== 'branch-too-far' || !opposite || text.includes('*')) return undefined;
  const target = text.replace(/^\((.*)\)$/, '0 + ($1)');
  return { title: 'Branch around a jmp', start: statement.start, end, newText: `${opposite} * + 5 : jmp ${target}` };
}

/** Before the first label or instruction, so that labels get the new address too. */
function lineBeforeCode(file: View['file']): number {
  const first = file.statements.find(({ kind }) => kind !== 'assignment' && kind !== 'macro');
  return file.lineStarts[file.lineIndexAt(first?.start ?? 0)];
}
