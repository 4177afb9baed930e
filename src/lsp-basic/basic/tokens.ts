import { locate } from '../../basic/source/tokenize-line';
import { keywordOf, RESERVED_VARIABLES } from '../../c64/basic-keywords';
import type { SourceLocation } from '../../source/diagnostic';
import type { SemanticToken } from '../semantic-tokens';
import type { View } from './view';

function token(
  { line, column, endColumn = column }: SourceLocation,
  type: SemanticToken['type'],
  ...modifiers: NonNullable<SemanticToken['modifiers']>
): SemanticToken {
  return { line: line - 1, character: column - 1, length: endColumn - column, type, modifiers };
}

/** What a grammar cannot tell: labels, abbreviations, and where a name ends. */
export function semanticTokens({ analysis, path }: View): SemanticToken[] {
  const names = analysis.mentions.flatMap(({ kind, key, location, defines }) => {
    if (location.file !== path || kind === 'line') return [];
    if (kind !== 'variable') return defines ? token(location, 'function', 'declaration') : token(location, 'function');
    return key in RESERVED_VARIABLES ? token(location, 'variable', 'defaultLibrary') : token(location, 'variable');
  });
  const words = analysis.linesIn(path).flatMap((line) =>
    line.parsed.tokens.flatMap((each) => {
      const keyword = each.kind === 'keyword' ? keywordOf(line.bytes[each.start]) : undefined;
      const isAbbreviated = keyword && line.ends[each.start] - line.starts[each.start] !== keyword.name.length;
      if (!isAbbreviated && each.kind !== 'extension') return [];
      return keyword?.call
        ? token(locate(line, each), 'function', 'defaultLibrary')
        : token(locate(line, each), 'keyword');
    }),
  );
  return [...new Map([...names, ...words].map((each) => [`${each.line}:${each.character}`, each])).values()];
}
