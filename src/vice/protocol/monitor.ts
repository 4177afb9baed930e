import type { Beam } from '../../c64/model';
import type { Registers } from '../../c64/processor';
import { UserError } from '../../source/errors';
import * as bodies from './bodies';
import { Command, EventType, OPERATION } from './codes';
import { type Connection, Refusal } from './connection';
import { ProtocolError, type Reply } from './framing';

const MAIN_MEMORY = 0;
const INTEGER = 1;
const LONGEST_TEXT = 255;
const REGISTER_NAMES = { pc: 'PC', a: 'A', x: 'X', y: 'Y', sp: 'SP', status: 'FL' } as const;
const BANKS = ['cpu', 'ram', 'rom', 'io'] as const;

export type Bank = (typeof BANKS)[number];

export interface Checkpoint {
  kind: keyof typeof OPERATION;
  start: number;
  end: number;
  /** In the language of VICE's own monitor. */
  condition?: string;
}

export interface Executed {
  before: Registers;
  clock: number;
  bytes: Uint8Array;
}

const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
const long = (value: number): number[] => [...word(value), ...word(value >> 16)];

function text(value: string): number[] {
  const bytes = Buffer.from(value);
  if (bytes.length > LONGEST_TEXT) throw new UserError(`VICE takes names of up to ${LONGEST_TEXT} bytes: ${value}`);
  return [bytes.length, ...bytes];
}

/** The binary monitor's commands. Any of them stops the machine, and it stays so until one that says otherwise. */
export class Monitor {
  isStopped = false;
  /** The checkpoints that caused this stop. None if a command did. */
  checkpointsHit: number[] = [];
  onStop?: () => void;
  private banks = new Map<string, number>();
  private registerIds = new Map<string, number>();

  constructor(readonly connection: Connection) {
    connection.onEvent = (event) => this.notice(event);
  }

  /** Learns the ids of banks and registers, and makes sure that this VICE will do. */
  async greet(): Promise<void> {
    this.banks = bodies.decodeBankIds(await this.connection.request(Command.BANKS_AVAILABLE));
    const registers = await this.connection.request(Command.REGISTERS_AVAILABLE, [MAIN_MEMORY]);
    this.registerIds = bodies.decodeRegisterIds(registers);
    if (!BANKS.every((bank) => this.banks.has(bank)) || this.banks.has('vdc') || !this.registerIds.has('01'))
      throw new UserError('this VICE is not a C64: start x64sc');
    await this.lastInstruction().catch((error: unknown) => {
      throw error instanceof Refusal
        ? new UserError('this VICE does not give its CPU history: Breadbin needs VICE 3.10 or later')
        : error;
    });
  }

  /** Has no side effects, even on I/O. */
  async read(bank: Bank, start: number, size: number): Promise<Buffer> {
    const body = await this.connection.request(Command.MEMORY_GET, [0, ...this.span(bank, start, size)]);
    return bodies.decodeMemory(body, size);
  }

  /** In the `cpu` bank it acts as the CPU's write would. It wraps at the end of memory. */
  async write(bank: Bank, start: number, bytes: readonly number[]): Promise<void> {
    if (!bytes.length) return;
    const fitting = bytes.slice(0, 0x10000 - start);
    const header = [Number(bank === 'cpu'), ...this.span(bank, start, fitting.length)];
    await this.connection.request(Command.MEMORY_SET, header.concat(fitting));
    await this.write(bank, 0, bytes.slice(fitting.length));
  }

  async processor(): Promise<{ registers: Registers; beam: Beam; port: { direction: number; data: number } }> {
    const values = bodies.decodeRegisters(await this.connection.request(Command.REGISTERS_GET, [MAIN_MEMORY]));
    return {
      registers: this.registersIn(values),
      beam: { line: this.valueIn(values, 'LIN'), cycle: this.valueIn(values, 'CYC') },
      port: { direction: this.valueIn(values, '00'), data: this.valueIn(values, '01') },
    };
  }

  async setRegisters(values: Partial<Registers>): Promise<void> {
    const items = Object.entries(REGISTER_NAMES).flatMap(([key, name]) => {
      const value = values[key as keyof Registers];
      return value === undefined ? [] : [[3, this.registerIds.get(name) ?? 0, ...word(value)]];
    });
    await this.connection.request(Command.REGISTERS_SET, [MAIN_MEMORY, ...word(items.length), ...items.flat()]);
  }

  async lastInstruction(): Promise<Executed | undefined> {
    const body = await this.connection.request(Command.CPU_HISTORY, [MAIN_MEMORY, ...long(1)]);
    const entry = bodies.decodeHistory(body).at(-1);
    return entry && { before: this.registersIn(entry.registers), clock: entry.clock, bytes: entry.bytes };
  }

  async addCheckpoint({ kind, start, end }: Checkpoint): Promise<number> {
    const [stops, isEnabled, isTemporary] = [1, 1, 0];
    const body = [...word(start), ...word(end), stops, isEnabled, OPERATION[kind], isTemporary];
    return bodies.decodeCheckpoint(await this.connection.request(Command.CHECKPOINT_SET, body)).id;
  }

  async setCondition(id: number, condition: string): Promise<void> {
    await this.connection.request(Command.CONDITION_SET, [...long(id), ...text(condition)]);
  }

  async deleteCheckpoint(id: number): Promise<void> {
    await this.connection.request(Command.CHECKPOINT_DELETE, long(id));
  }

  async resource(name: string): Promise<number> {
    return bodies.decodeIntegerResource(await this.connection.request(Command.RESOURCE_GET, text(name)));
  }

  async setResource(name: string, value: number): Promise<void> {
    await this.connection.request(Command.RESOURCE_SET, [INTEGER, ...text(name), 4, ...long(value)]);
  }

  /** `lines` are as the CIA reads them: a closed switch is 0. */
  async setJoyport(port: 1 | 2, lines: number): Promise<void> {
    await this.connection.request(Command.JOYPORT_SET, [...word(port - 1), ...word(lines)]);
  }

  async display(): Promise<bodies.Display> {
    const [fromVicII, indexed] = [1, 0];
    return bodies.decodeDisplay(await this.connection.request(Command.DISPLAY_GET, [fromVicII, indexed]));
  }

  /** Without ROMs and disks. */
  async dump(path: string): Promise<void> {
    await this.connection.request(Command.DUMP, [0, 0, ...text(path)]);
  }

  async undump(path: string): Promise<void> {
    await this.connection.request(Command.UNDUMP, text(path));
  }

  resume(): Promise<void> {
    return this.release(Command.RESUME, []);
  }

  /** The machine runs afterwards. */
  reset(hard: boolean): Promise<void> {
    return this.release(Command.RESET, [Number(hard)]);
  }

  /** The machine runs afterwards. */
  autostart(path: string, run: boolean): Promise<void> {
    return this.release(Command.AUTOSTART, [Number(run), ...word(0), ...text(path)]);
  }

  private async release(command: Command, body: number[]): Promise<void> {
    [this.isStopped, this.checkpointsHit] = [false, []];
    await this.connection.request(command, body);
  }

  private notice({ type, body }: Reply): void {
    if (type === EventType.CHECKPOINT) {
      const { id, stops } = bodies.decodeCheckpoint(body);
      if (stops) this.checkpointsHit.push(id);
    } else if (type === EventType.STOPPED || type === EventType.JAM) {
      this.isStopped = true;
      this.onStop?.();
    }
  }

  private span(bank: Bank, start: number, size: number): number[] {
    return [...word(start), ...word(start + size - 1), MAIN_MEMORY, ...word(this.banks.get(bank) ?? 0)];
  }

  private registersIn(values: bodies.RegisterValues): Registers {
    const [pc, a, x, y, sp, status] = Object.values(REGISTER_NAMES).map((name) => this.valueIn(values, name));
    return { pc, a, x, y, sp, status };
  }

  private valueIn(values: bodies.RegisterValues, name: string): number {
    const value = values.get(this.registerIds.get(name) ?? -1);
    if (value === undefined) throw new ProtocolError(`VICE did not give the register ${name}`);
    return value;
  }
}
