import { fromByteString } from '../c64/byte-string';
import { BASIC_START, KERNAL_ROM } from '../c64/memory-map';
import { FLAGS, UNUSED_FLAG } from '../c64/processor';
import { LANDMARK } from '../c64/rom-landmarks';
import { SYSTEM } from '../c64/system-variables';
import type { Program } from '../program/program';
import type { Input, MachineView } from './target';

const DISK_UNIT = 8;
const RETURN = '\r';
/** The processor port with both ROMs banked out and I/O in. */
const RAM_AND_IO = 0x35;
const ALL_RAM = 0x34;
const INTERRUPTS_OFF = UNUSED_FLAG | FLAGS.i;
/** BASIC's call that reads a line at the prompt lies just after the main loop's start. */
const PROMPT_CALL_SPAN = 0x1c;
const KEY_LOOP_SIZE = 9;

/** Whether BASIC's main loop is reading a line, as opposed to a program that waits for input. */
export function isAtPrompt(view: MachineView): boolean {
  return view
    .frames()
    .some(
      ({ kind, from }) => kind === 'call' && from >= LANDMARK.MAIN_LOOP && from < LANDMARK.MAIN_LOOP + PROMPT_CALL_SPAN,
    );
}

/** What a machine wants a key for, while the screen editor waits for one. An interrupt of that wait counts too. */
export function waitingFor(view: MachineView): 'prompt' | 'input' | undefined {
  const { WAIT_FOR_KEY } = LANDMARK;
  const at = view.frames().findLast(({ kind }) => kind === 'irq')?.from ?? view.registers.pc;
  const isInLoop = at >= WAIT_FOR_KEY && at < WAIT_FOR_KEY + KEY_LOOP_SIZE && view.visibleAt(at) === 'kernal';
  if (!isInLoop || view.ram[SYSTEM.NDX] !== 0) return undefined;
  return isAtPrompt(view) ? 'prompt' : 'input';
}

/** What leaves a machine at its prompt as LOAD would, and then starts the program as a person would. */
export function startUpInputs(program: Program, start: boolean): Input[] {
  const inputs = program.blocks.map((block) => poke(block.start, [...block.bytes]));
  const { image } = program;
  if (image && program.blocks.length) {
    const end = Math.min(image.start + image.bytes.length, 0xffff);
    const pointer = [end & 0xff, end >> 8];
    inputs.push(poke(SYSTEM.EAL, pointer));
    if (image.start <= BASIC_START && end > BASIC_START)
      inputs.push(poke(SYSTEM.VARTAB, [...pointer, ...pointer, ...pointer]));
  }
  if (program.start.by !== 'reset') inputs.push(poke(SYSTEM.FA, [DISK_UNIT]));
  return start ? [...inputs, ...startInputs(program)] : inputs;
}

function startInputs({ start }: Program): Input[] {
  if (start.by === 'reset') return [];
  if (start.by === 'load')
    return [{ kind: 'type', codes: [...fromByteString(`LOAD"${start.name}",${DISK_UNIT},1${RETURN}`)] }];
  if (start.by === 'run') return buffered(`RUN${RETURN}`);
  const { address } = start;
  const isHidden = (address >= 0xa000 && address < 0xc000) || address >= 0xd000;
  if (!isHidden) return buffered(`SYS${address}${RETURN}`);
  // SYS cannot reach code beneath a ROM or I/O, so the machine is set up as that code's own loader would leave it.
  const port = address >= 0xd000 && address < KERNAL_ROM.start ? ALL_RAM : RAM_AND_IO;
  return [
    { kind: 'poke', space: 'cpu', address: SYSTEM.R6510, bytes: [port] },
    { kind: 'registers', values: { pc: address, status: INTERRUPTS_OFF, sp: 0xff } },
  ];
}

function buffered(text: string): Input[] {
  return [poke(SYSTEM.KEYD, [...fromByteString(text)]), poke(SYSTEM.NDX, [text.length])];
}

function poke(address: number, bytes: number[]): Input {
  return { kind: 'poke', space: 'ram', address, bytes };
}
