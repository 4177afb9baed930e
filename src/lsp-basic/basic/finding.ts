import type { SourceLocation } from '../../source/diagnostic';
import type { EditorDiagnostic } from '../language';
import type { Edit } from './edits';

export interface Fix {
  title: string;
  edits: Edit[];
}

/** A diagnostic with its quick fix, which is worked out only when it is asked for. */
export interface Finding extends EditorDiagnostic {
  fix?: () => Fix | undefined;
}

export function finding(
  severity: Finding['severity'],
  at: SourceLocation,
  code: string,
  message: string,
  fix?: Finding['fix'],
): Finding {
  return { ...at, severity, code, message, fix };
}

export function replacing(title: string, location: SourceLocation, newText: string): () => Fix {
  return () => ({ title, edits: [{ location, newText }] });
}
