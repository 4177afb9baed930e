import { type BasicBuild, type CompileOptions, compileBasic } from '../../src/basic/compile';
import { listProgram } from '../../src/basic/list';
import { formatDiagnostic } from '../../src/source/diagnostic';
import { memoryFiles } from '../../src/source/files';

type Text = string | Uint8Array;

/** Builds `/main.bas`, with other files beside it. */
export function build(
  source: Text,
  options: Partial<CompileOptions> = {},
  others: Record<string, Text> = {},
): BasicBuild {
  return compileBasic('/main.bas', { files: memoryFiles({ '/main.bas': source, ...others }), ...options });
}

export function messages({ diagnostics }: BasicBuild): string[] {
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic));
}

export function listing({ bytes, start }: BasicBuild): string {
  return listProgram(bytes, start).text.trimEnd();
}
