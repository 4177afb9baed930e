import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  SymbolKind,
  type WorkspaceSymbol,
} from 'vscode-languageserver';
import type { Span } from '../../assembler/fault';
import { macroUsage } from '../../assembler/passes/macros';
import type { SourceFile } from '../../assembler/syntax/source-file';
import type { Statement } from '../../assembler/syntax/tree';
import { blocksOf, likelyReading, walkStatements } from '../../assembler/syntax/walk';
import type { Projects } from '../projects';
import type { Analysis } from './analysis';
import { isAnonymous } from './name-index';
import { positionOf, rangeOfSpan } from './view';

/** Macros, zones, constants and labels. A global label holds what follows it, up to the next of its kind. */
export function outline(file: SourceFile, statements: readonly Statement[] = file.statements): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  let routine: DocumentSymbol | undefined;
  const entry = (
    name: string,
    kind: SymbolKind,
    at: Span,
    whole: Span,
    children: DocumentSymbol[] = [],
  ): DocumentSymbol => ({
    name,
    kind,
    range: rangeOfSpan(file, whole),
    selectionRange: rangeOfSpan(file, at),
    children,
  });
  for (const statement of statements.flatMap((each) => (each.kind === 'cpuDependent' ? likelyReading(each) : each))) {
    const inner = blocksOf(statement).flatMap((block) => outline(file, block.statements));
    if (statement.kind === 'macro') {
      symbols.push({
        ...entry(statement.name.text, SymbolKind.Method, statement.name, statement, inner),
        detail: macroUsage(statement),
      });
      routine = undefined;
    } else if (statement.kind === 'directive' && statement.name === 'zone' && statement.word) {
      symbols.push(entry(statement.word.text, SymbolKind.Namespace, statement.word, statement, inner));
      routine = undefined;
    } else if (
      (statement.kind === 'label' || (statement.kind === 'assignment' && !statement.mayChange)) &&
      !isAnonymous(statement.name)
    ) {
      const { name, kind } = statement;
      const symbol = entry(name.text, kind === 'label' ? SymbolKind.Function : SymbolKind.Constant, name, statement);
      ((name.reach !== 'global' && routine?.children) || symbols).push(symbol);
      if (name.reach === 'global') routine = kind === 'label' ? symbol : undefined;
    } else {
      for (const symbol of inner) (routine?.children ?? symbols).push(symbol);
      if (statement.kind === 'origin') routine = undefined;
    }
    if (routine) routine.range.end = positionOf(file, statement.end);
  }
  return symbols;
}

export function workspaceSymbols(projects: Projects<Analysis>, matches: (name: string) => boolean): WorkspaceSymbol[] {
  const { workspace } = projects;
  const found: WorkspaceSymbol[] = [];
  for (const path of projects.sources()) {
    const file = projects.analyse(path).source(path);
    walkStatements(file.statements, (statement) => {
      if (statement.kind !== 'label' && statement.kind !== 'assignment' && statement.kind !== 'macro') return;
      const { name } = statement;
      if (name.reach !== 'global' || !matches(name.text)) return;
      const kind = { label: SymbolKind.Function, assignment: SymbolKind.Constant, macro: SymbolKind.Method }[
        statement.kind
      ];
      found.push({ name: name.text, kind, location: workspace.locationOf(file.locate(name)) });
    });
  }
  return found;
}

/** Blocks, routines, and runs of comment lines. */
export function folding(file: SourceFile): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  walkStatements(file.statements, (statement) => {
    // The closing brace stays in view, since an `else` may follow it.
    for (const { start, end } of blocksOf(statement))
      ranges.push({ startLine: file.lineIndexAt(start), endLine: file.lineIndexAt(end) - 1 });
  });
  const addRoutines = (symbols: DocumentSymbol[]): void => {
    for (const { kind, range, children = [] } of symbols) {
      if (kind === SymbolKind.Function) ranges.push({ startLine: range.start.line, endLine: range.end.line });
      addRoutines(children);
    }
  };
  addRoutines(outline(file));
  let comments: FoldingRange | undefined;
  file.text.split('\n').forEach((text, line) => {
    if (!/^\s*(;|\/\/)/.test(text)) comments = undefined;
    else if (comments) comments.endLine = line;
    else ranges.push((comments = { startLine: line, endLine: line, kind: FoldingRangeKind.Comment }));
  });
  return ranges.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}
