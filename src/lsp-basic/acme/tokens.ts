import type { SemanticToken } from '../semantic-tokens';
import type { Role } from './name-index';
import { positionOf, type View } from './view';

const TYPES: Record<Role, SemanticToken['type']> = {
  label: 'function',
  constant: 'variable',
  variable: 'variable',
  parameter: 'parameter',
  macro: 'macro',
};

/** What the grammar cannot know: the kind of thing that each name stands for. */
export function semanticTokens({ analysis, file }: View): SemanticToken[] {
  return (analysis.index.files.get(file.path)?.occurrences ?? []).flatMap(({ name, entity: { role }, use }) => {
    if (!role) return [];
    const modifiers: SemanticToken['modifiers'] = role === 'constant' ? ['readonly'] : [];
    if (use === 'definition') modifiers.push('declaration');
    return { ...positionOf(file, name.start), length: name.text.length, type: TYPES[role], modifiers };
  });
}
