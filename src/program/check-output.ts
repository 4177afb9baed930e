import { FileError } from '../source/errors';
import { samePath } from '../source/files';
import type { Program } from './program';

/** Gives back an absolute path, unless writing there would destroy a file that the program came from or `others`. */
export function checkOutput(path: string, program: Program, others: readonly string[] = []): string {
  if ([program.path, ...program.sources, ...others].some((input) => samePath(input, path))) {
    throw FileError.about(path, 'the output would overwrite one of its own sources: name another file');
  }
  return path;
}
