import type { Machine } from '../../emulator/machine';
import { OP, pushedBytes, stackDepthFrom } from '../stack-math';
import type { Motion } from '../target';

/** So many interrupts back to back mean one that is never acknowledged; the step then shows its handler. */
const STORM = 4;

/** Follows the CPU step by step, to tell when a step into, over or out is complete. */
export class MotionTracker {
  private isInterrupt = false;
  private opcode = 0;
  private pcBefore = 0;
  private spBefore = 0;
  private isFinished = false;
  /** The stack pointer at which the interrupt being run through will be over. */
  private interruptLevel?: number;
  private interruptsInARow = 0;
  /** The call being run through: where it should come back, and the stack pointer then. */
  private call?: { returnAddress: number; level: number };
  /** Return addresses of calls made by a routine that has pulled its own, such as one that prints inline text. */
  private readonly sideCalls: number[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly motion: Motion,
  ) {
    if (motion.kind === 'out') {
      const { kind, from, sp } = motion.frame;
      this.call = { returnAddress: kind === 'call' ? from + 3 : -1, level: (sp + pushedBytes(kind)) & 0xff };
    }
  }

  beforeStep(): void {
    const { cpu } = this.machine;
    this.isInterrupt = cpu.interruptPending;
    this.opcode = this.machine.peek(cpu.pc);
    this.pcBefore = cpu.pc;
    this.spBefore = cpu.sp;
  }

  /** True when the motion is complete. */
  afterStep(): boolean {
    const { cpu } = this.machine;
    if (cpu.jammed) return true;
    if (this.isInterrupt) {
      if (this.interruptLevel !== undefined) return false;
      this.interruptLevel = this.spBefore;
      return ++this.interruptsInARow >= STORM && (this.isFinished || !this.call);
    }
    if (this.interruptLevel === undefined) {
      this.interruptsInARow = 0;
      this.isFinished ||= this.completesMotion();
    } else if (stackDepthFrom(this.interruptLevel, cpu.sp) > 0) {
      return false;
    } else {
      this.interruptLevel = undefined;
      // A handler that drops its frame does not come back to the instruction being stepped.
      this.isFinished ||= this.opcode !== OP.RTI && !this.call;
    }
    return this.isFinished && !cpu.interruptPending;
  }

  private completesMotion(): boolean {
    const { cpu } = this.machine;
    const { call, opcode } = this;
    if (!call) {
      if (this.motion.kind === 'into' || opcode !== OP.JSR) return true;
      this.call = { returnAddress: this.pcBefore + 3, level: this.spBefore };
      return false;
    }
    if (opcode === OP.JSR && stackDepthFrom(call.level, this.spBefore) <= 0) this.sideCalls.push(this.pcBefore + 3);
    if (stackDepthFrom(call.level, cpu.sp) > 0) return false;
    if (opcode === OP.RTS && this.sideCalls.at(-1) === cpu.pc) {
      this.sideCalls.pop();
      return false;
    }
    return cpu.pc === call.returnAddress || opcode === OP.RTS || opcode === OP.RTI || opcode === OP.TXS;
  }
}
