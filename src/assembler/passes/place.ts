import type { SourceLocation } from '../../source/diagnostic';
import type { Span } from '../fault';
import type { SourceFile } from '../syntax/source-file';
import type { MacroCall } from '../syntax/tree';

/** The file being assembled, and the macro call that led into it. */
export interface Frame {
  file: SourceFile;
  call?: { at: MacroCall; frame: Frame };
  /** Filled in by `callersOf`. */
  callers?: SourceLocation[];
}

export interface Place {
  frame: Frame;
  at: Span;
}

export function locate({ frame, at }: Place): SourceLocation {
  return frame.file.locate(at);
}

/** Innermost first. */
export function callersOf(frame: Frame): SourceLocation[] {
  return (frame.callers ??= frame.call ? [locate(frame.call), ...callersOf(frame.call.frame)] : []);
}
