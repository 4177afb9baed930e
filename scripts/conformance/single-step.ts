// Thomas Harte's single-step tests: one instruction from a random state, with the state after it and every bus cycle.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { OPCODES } from '../../src/c64/opcodes';
import { FLAGS, UNUSED_FLAG } from '../../src/c64/processor';
import { Cpu } from '../../src/emulator/cpu/cpu';
import { FlatBus } from '../../src/emulator/cpu/flat-bus';
import type { Case, Suite } from './suite';

type Access = [address: number, value: number, kind: 'read' | 'write'];

interface Snapshot {
  PC: number;
  S: number;
  A: number;
  X: number;
  Y: number;
  P: number;
  RAM: [address: number, value: number][];
}

interface Example {
  Name: string;
  Initial: Snapshot;
  Final: Snapshot;
  Cycles: Access[];
}

/** The binaries give these NOPs wrong cycle counts. */
const FAULTY_BINARIES = [0x0c, 0x1c, 0x3c, 0x5c, 0x7c, 0xdc, 0xfc];
const NAME_SIZE = 10;

class RecordingBus extends FlatBus {
  accesses: Access[] = [];

  constructor() {
    super();
    for (let page = 0; page < 256; page++) this.trapPage(page);
  }

  override read(address: number): number {
    this.accesses.push([address, this.memory[address], 'read']);
    return super.read(address);
  }

  override write(address: number, value: number): void {
    this.accesses.push([address, value, 'write']);
    super.write(address, value);
  }
}

export const singleStepJson: Suite = {
  name: 'single-step',
  open: (folder) => opcodeCases(folder, ['.', 'Mos6502'], 'json', (file) => JSON.parse(file.toString()), []),
};

export const singleStepBinaries: Suite = {
  name: 'single-step-binaries',
  open: (folder) => opcodeCases(folder, ['.', '6502'], 'bin', parseBinary, FAULTY_BINARIES),
};

function opcodeCases(
  root: string,
  subfolders: string[],
  extension: string,
  parse: (file: Buffer) => Iterable<Example>,
  skipped: number[],
): Case[] | undefined {
  const entries = ['.', ...readdirSync(root)];
  const pattern = new RegExp(`^[0-9a-f]{2}\\.${extension}$`, 'i');
  const paths = subfolders
    .filter((folder) => entries.includes(folder))
    .flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(root, folder, name)))
    .filter((path) => pattern.test(basename(path)));
  if (paths.length === 0) return undefined;
  return paths.flatMap((path) => {
    const opcode = parseInt(basename(path), 16);
    const { mnemonic, undocumented } = OPCODES[opcode];
    if (skipped.includes(opcode) || mnemonic.toUpperCase() === 'JAM') return [];
    const name = `${basename(path).slice(0, 2)} ${mnemonic}`;
    return [{ area: undocumented ? 'undocumented' : 'documented', name, run: () => runAll(parse(readFileSync(path))) }];
  });
}

function runAll(examples: Iterable<Example>): string | undefined {
  const bus = new RecordingBus();
  const cpu = new Cpu(bus);
  let count = 0;
  const faults: string[] = [];
  for (const { Name, Initial, Final, Cycles } of examples) {
    count++;
    const { PC: pc, S: sp, A: a, X: x, Y: y, P: status } = Initial;
    Object.assign(cpu, { pc, sp, a, x, y, status });
    for (const [address, value] of Initial.RAM) bus.memory[address] = value;
    bus.accesses = [];
    cpu.step();
    const ram = Final.RAM.map(([address]) => [address, bus.memory[address]]);
    const actual = [cpu.pc, cpu.sp, cpu.a, cpu.x, cpu.y, cpu.status, ram, bus.accesses].join(' ');
    // B and the unused bit are not flags: they exist only on the stack.
    const flags = (Final.P & ~FLAGS.b) | UNUSED_FLAG;
    const expected = [Final.PC, Final.S, Final.A, Final.X, Final.Y, flags, Final.RAM, Cycles].join(' ');
    if (actual !== expected) faults.push(`"${Name}"\n  expected ${expected}\n  actual   ${actual}`);
  }
  if (count === 0) return 'the file has no cases';
  return faults.length > 0 ? `${faults.length} of ${count} differ, first ${faults[0]}` : undefined;
}

function* parseBinary(file: Buffer): Iterable<Example> {
  let offset = 0;
  const byte = (): number => file.readUInt8(offset++);
  const word = (): number => (byte() << 8) | byte();
  const list = <Item>(item: () => Item): Item[] => Array.from({ length: byte() }, item);
  const snapshot = (): Snapshot => ({
    ...{ PC: word(), S: byte(), A: byte(), X: byte(), Y: byte(), P: byte() },
    RAM: list(() => [word(), byte()]),
  });
  const access = (): Access => [word(), byte(), String.fromCharCode(byte()) === 'w' ? 'write' : 'read'];
  while (offset < file.length) {
    const Name = file.toString('latin1', offset, (offset += NAME_SIZE)).split('\0')[0];
    yield { Name, Initial: snapshot(), Final: snapshot(), Cycles: list(access) };
  }
}
