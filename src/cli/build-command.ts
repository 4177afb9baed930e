import { type Command, Option } from 'commander';
import { formatOutput, OUTPUT_FORMATS, type OutputFormat } from '../assembler/output-formats';
import { formatSymbolList, formatViceLabels } from '../assembler/symbol-files';
import { makeProgramDisk } from '../host/disks/make-disk';
import { writeOutput } from '../host/node-files';
import { resolvePath } from '../host/paths';
import { buildProgram } from '../host/set-up';
import { checkOutput } from '../program/check-output';
import type { Program } from '../program/program';
import { FileError, UserError } from '../source/errors';
import { samePath, withExtension } from '../source/files';
import { addSourceOptions, type SourceFlags, sourceSettings } from './options';
import { printDiagnostics } from './report';

interface BuildFlags extends SourceFlags {
  output?: string;
  format?: OutputFormat;
  symbols?: string;
  viceLabels?: string;
}

export function addBuildCommand(program: Command): void {
  const command = program
    .command('build')
    .description('assemble or tokenize a source')
    .argument('<source>', 'an ACME or BASIC file')
    .argument('[data...]', 'with -o NAME.d64, more files to put on the disk')
    .option('-o, --output <out>', "where to write (default: the source's !to, or its name with .prg)")
    .addOption(new Option('-f, --format <format>', 'cbm has a load address, plain has none').choices(OUTPUT_FORMATS))
    .option('-l, --symbols <out>', 'also write an ACME symbol list')
    .option('--vice-labels <out>', "also write a label file for VICE's monitor");
  addSourceOptions(command).action(build);
}

function build(source: string, data: string[], flags: BuildFlags): void {
  const program = buildProgram({ ...sourceSettings(source, flags), ignoresTo: flags.output !== undefined });
  printDiagnostics(program.warnings);
  const dataPaths = data.map((path) => resolvePath(path));
  const write = (path: string, content: Uint8Array | string): void =>
    writeOutput(checkOutput(resolvePath(path), program, dataPaths), content);
  if (!program.image) throw FileError.about(program.path, 'a cartridge image is not a source that can be built');
  const format = flags.format ?? program.output?.format ?? 'cbm';
  const output = flags.output ?? defaultOutput(program);
  const isDisk = /\.d64$/i.test(output);
  if (data.length && !isDisk) throw new UserError(`${data[0]} can only go on a disk: add -o NAME.d64`);
  const bytes = formatOutput(program.image, isDisk ? 'cbm' : format);
  const symbolList = flags.symbols ?? program.symbolListFile;
  const outputs = [output, symbolList, flags.viceLabels].flatMap((path) => (path ? resolvePath(path) : []));
  const doubled = outputs.find((path, index) => outputs.findIndex((other) => samePath(other, path)) < index);
  if (doubled && !doubled.startsWith('/dev/')) throw FileError.about(doubled, 'two outputs would go to this one file');
  write(output, isDisk ? makeProgramDisk(resolvePath(output), bytes, dataPaths) : bytes);
  if (symbolList) write(symbolList, formatSymbolList(program.symbols));
  if (flags.viceLabels) write(flags.viceLabels, formatViceLabels(program.symbols));
}

function defaultOutput({ path, output }: Program): string {
  return output?.file ?? withExtension(path, '.prg');
}
