import { TOKEN } from '../../c64/basic-keywords';
import type { Peek } from '../../c64/facts';
import { PETSCII } from '../../c64/petscii';
import { SYSTEM } from '../../c64/system-variables';
import { peekFloat } from './float';
import { peekWord } from './pointers';
import { lineNumberAt, peekLineNumber } from './program';
import { type BasicVariable, readVariables } from './variables';

interface FramePlace {
  /** The stack pointer after its pushes, as in the CPU's frames, so that the two kinds sort together. */
  sp: number;
  /** Undefined for a statement typed at the prompt. */
  lineNumber?: number;
  /** In or right behind the statement that made it: `statementAt` finds that. */
  textAddress: number;
}

export type ControlFrame = FramePlace &
  ({ kind: 'gosub' } | { kind: 'for'; variable: BasicVariable; limit: number; step: number });

/** What is needed of the CPU's own frames. */
export interface PushedFrame {
  kind: 'call' | 'irq' | 'nmi' | 'brk';
  sp: number;
}

/** Offsets from the token that starts a frame. A FOR frame has the high byte of its text address first. */
const FOR = { VARIABLE: 1, STEP: 3, STEP_SIGN: 8, LIMIT: 9, LINE: 14, TEXT_HIGH: 16, TEXT_LOW: 17, SIZE: 18 };
const GOSUB = { LINE: 1, TEXT: 3, SIZE: 5 };

/**
 * The open loops and subroutine calls, innermost first. Return addresses, saved registers and half-evaluated
 * expressions share the stack with them, so a frame counts only if its line, text address and variable agree with
 * the program in memory. Bytes that the CPU's frames account for are passed over.
 */
export function readControlStack(peek: Peek, sp: number, cpuFrames: readonly PushedFrame[] = []): ControlFrame[] {
  const pushedBytes = new Map(cpuFrames.map((frame) => [frame.sp, frame.kind === 'call' ? 2 : 3]));
  const frames: ControlFrame[] = [];
  for (let top = sp; top < 0xff;) {
    const frame = pushedBytes.has(top) ? undefined : (readFor(peek, top) ?? readGosub(peek, top));
    if (frame) frames.push(frame);
    top += frame ? controlFrameSize(frame) : (pushedBytes.get(top) ?? 1);
  }
  return frames;
}

export function controlFrameSize({ kind }: ControlFrame): number {
  return (kind === 'for' ? FOR : GOSUB).SIZE;
}

function isInLine(peek: Peek, { lineNumber, textAddress }: FramePlace): boolean {
  if (lineNumber === undefined) return textAddress >> 8 === SYSTEM.BUF >> 8;
  return lineNumberAt(peek, textAddress) === lineNumber;
}

function readGosub(peek: Peek, sp: number): ControlFrame | undefined {
  const start = SYSTEM.STACK + sp + 1;
  if (peek(start) !== TOKEN.GOSUB || sp + GOSUB.SIZE > 0xff) return undefined;
  const place = {
    sp,
    lineNumber: peekLineNumber(peek, start + GOSUB.LINE),
    textAddress: peekWord(peek, start + GOSUB.TEXT),
  };
  return isInLine(peek, place) ? { kind: 'gosub', ...place } : undefined;
}

function readFor(peek: Peek, sp: number): ControlFrame | undefined {
  const start = SYSTEM.STACK + sp + 1;
  if (peek(start) !== TOKEN.FOR || sp + FOR.SIZE > 0xff) return undefined;
  const textAddress = (peek(start + FOR.TEXT_HIGH) << 8) | peek(start + FOR.TEXT_LOW);
  const place = { sp, lineNumber: peekLineNumber(peek, start + FOR.LINE), textAddress };
  const endsStatement = place.lineNumber === undefined || [0, PETSCII.COLON].includes(peek(textAddress));
  if (!endsStatement || !isInLine(peek, place)) return undefined;
  const variable = readVariables(peek).find(({ address }) => address === peekWord(peek, start + FOR.VARIABLE));
  const step = Math.abs(peekFloat(peek, start + FOR.STEP)) * (peek(start + FOR.STEP_SIGN) & 0x80 ? -1 : 1);
  return variable && { kind: 'for', ...place, variable, limit: peekFloat(peek, start + FOR.LIMIT), step };
}
