import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  Range,
  SymbolKind,
  type WorkspaceSymbol,
} from 'vscode-languageserver';
import { locate, spellingOf } from '../../basic/source/tokenize-line';
import type { SourceLocation } from '../../source/diagnostic';
import type { Projects } from '../projects';
import { rangeOf } from '../workspace';
import type { Analysis } from './analysis';
import type { Line } from './line';
import { isFinal } from './reach';
import type { View } from './view';

const MAX_FILES_SEARCHED = 500;

function remarkOf(line: Line | undefined): string | undefined {
  const text = line && line.commentOffset < line.bytes.length ? line.text.slice(line.starts[line.commentOffset]) : '';
  return /[\p{L}\d].*[\p{L}\d.)]/u.exec(text.slice(0, 200))?.[0];
}

function isOnly(kind: 'rem' | 'data', line: Line | undefined): boolean {
  return line?.parsed.statements[0]?.kind === kind;
}

function endsRoutine({ parsed: { statements } }: Line): boolean {
  const last = statements.find((statement) => statement.kind === 'if' || isFinal(statement));
  return last?.kind === 'command';
}

/** Labels, and the lines that GOSUB calls, each up to its RETURN or the next of them. */
function routines(analysis: Analysis, path: string): DocumentSymbol[] {
  const lines = analysis.linesIn(path);
  const called = new Set(
    analysis.statements.flatMap(({ statement }) =>
      statement.kind === 'jump' && statement.keyword === 'GOSUB' ? statement.targets.map(({ number }) => number) : [],
    ),
  );
  const labels = [...analysis.program.labels.values()].filter(({ location }) => location.file === path);
  const indexes = new Map(lines.map(({ number }, index) => [number, index]));
  const starts: { name: string; at: SourceLocation; index: number; number: number }[] = [
    ...labels.map(({ name, location, lineNumber }) => ({
      name,
      at: location,
      index: indexes.get(lineNumber) ?? lines.length,
      number: lineNumber,
    })),
    ...lines.flatMap((line, index) => {
      const { number, numberLocation: at } = line;
      if (!at || !called.has(number)) return [];
      const remark = remarkOf(line) ?? (isOnly('rem', lines[index - 1]) ? remarkOf(lines[index - 1]) : undefined);
      return { name: remark ? `${number} ${remark}` : String(number), at, index, number };
    }),
  ].sort((a, b) => a.at.line - b.at.line);
  return starts.map(({ name, at, index, number }, position) => {
    const body = lines.slice(index, starts.at(position + 1)?.index);
    const last = body.find(endsRoutine) ?? body.at(-1);
    const selectionRange = rangeOf(at);
    const end =
      last && last.line >= at.line
        ? {
            line: last.line - 1,
            character: Math.max(last.text.length, last.line === at.line ? selectionRange.end.character : 0),
          }
        : selectionRange.end;
    return {
      name,
      kind: called.has(number) ? SymbolKind.Function : SymbolKind.Key,
      selectionRange,
      range: Range.create(selectionRange.start, end),
    };
  });
}

export function outline({ analysis, path }: Pick<View, 'analysis' | 'path'>): DocumentSymbol[] {
  const declared = analysis.linesIn(path).flatMap((line) =>
    line.parsed.statements.flatMap((statement): DocumentSymbol[] => {
      const symbol = (span: { start: number; end: number }, kind: SymbolKind, prefix = ''): DocumentSymbol => {
        const range = rangeOf(locate(line, span));
        return { name: prefix + spellingOf(line, span), kind, range, selectionRange: range };
      };
      if (statement.kind === 'def' && statement.function)
        return [symbol(statement.function, SymbolKind.Function, 'FN ')];
      const arrays = statement.kind === 'variables' && statement.keyword === 'DIM' ? statement.variables : [];
      return arrays.filter(({ subscripts }) => subscripts).map((array) => symbol(array, SymbolKind.Array));
    }),
  );
  return [...routines(analysis, path), ...declared].sort((a, b) => a.range.start.line - b.range.start.line);
}

export function workspaceSymbols(projects: Projects<Analysis>, matches: (name: string) => boolean): WorkspaceSymbol[] {
  const { workspace } = projects;
  const found = new Map<string, WorkspaceSymbol>();
  for (const root of projects.sources(MAX_FILES_SEARCHED)) {
    const analysis = projects.analysisOf(root);
    for (const { path } of analysis.program.files) {
      for (const { name, kind, selectionRange: range } of outline({ analysis, path }))
        if (matches(name))
          found.set(`${range.start.line} ${name} ${path}`, {
            name,
            kind,
            location: { uri: workspace.uriOf(path), range },
          });
    }
  }
  return [...found.values()];
}

export function folding({ analysis, path }: View): FoldingRange[] {
  const lines = analysis.linesIn(path);
  const ranges: FoldingRange[] = routines(analysis, path).map(({ range }) => ({
    startLine: range.start.line,
    endLine: range.end.line,
  }));
  const fold = (first: Line, last: Line, kind?: FoldingRangeKind): number =>
    ranges.push({ startLine: first.line - 1, endLine: last.line - 1, kind });
  for (const kind of ['rem', 'data'] as const) {
    let first: Line | undefined;
    lines.forEach((line, index) => {
      first = isOnly(kind, line) ? (first ?? line) : undefined;
      if (first && !isOnly(kind, lines[index + 1]))
        fold(first, line, kind === 'rem' ? FoldingRangeKind.Comment : undefined);
    });
  }
  const loops: Line[] = [];
  for (const line of lines) {
    for (const statement of line.parsed.statements) {
      if (statement.kind === 'for') loops.push(line);
      if (statement.kind !== 'variables' || statement.keyword !== 'NEXT') continue;
      for (const start of loops.splice(-Math.max(1, statement.variables.length))) fold(start, line);
    }
  }
  return ranges.filter(({ startLine, endLine }) => endLine > startLine);
}
