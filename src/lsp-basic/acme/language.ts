import type { Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Language } from '../language';
import type { Workspace } from '../workspace';
import { completion } from './completion';
import { diagnostics, foreignAssemblerOf } from './diagnostics';
import { format } from './format';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { definition, references } from './navigation';
import { folding, outline, workspaceSymbols } from './outline';
import { offsetOf, Projects, type View } from './projects';
import { quickFixes } from './quick-fixes';
import { prepareRename, rename } from './rename';
import { signatureHelp } from './signature-help';
import { semanticTokens } from './tokens';

export function acmeLanguage(workspace: Workspace): Language {
  const projects = new Projects(workspace);
  const at = (document: TextDocument, position: Position): [View, offset: number] => {
    const view = projects.view(document);
    return [view, offsetOf(view.file, position)];
  };
  /** Nothing is coloured, laid out or annotated in a source that is another assembler's. */
  const ifOurs = <Item>(document: TextDocument, answer: (view: View) => Item[]): Item[] => {
    const view = projects.view(document);
    return foreignAssemblerOf(view) ? [] : answer(view);
  };
  return {
    completionTriggers: ['!', '+', '.', '@', '$', '"', '<', '/'],
    diagnostics: (document) => diagnostics(projects.view(document)),
    mainFile: (document) => projects.view(document).analysis.root,
    hover: (document, position) => hover(...at(document, position)),
    completion: (document, position) => completion(...at(document, position)),
    signatureHelp: (document, position) => signatureHelp(...at(document, position)),
    definition: (document, position) => definition(...at(document, position)),
    references: (document, position, withDefinitions) => references(...at(document, position), withDefinitions),
    prepareRename: (document, position) => prepareRename(...at(document, position)),
    rename: (document, position, newName) => rename(...at(document, position), newName),
    outline: (document) => outline(projects.view(document).file),
    workspaceSymbols: (matches) => workspaceSymbols(projects, matches),
    folding: (document) => folding(projects.view(document).file),
    semanticTokens: (document) => ifOurs(document, semanticTokens),
    codeActions: (document, request) => quickFixes(projects.view(document), request.diagnostics),
    format: (document, options) => ifOurs(document, ({ file }) => format(file, options)),
    inlayHints: (document, range) => ifOurs(document, (view) => inlayHints(view, range)),
  };
}
