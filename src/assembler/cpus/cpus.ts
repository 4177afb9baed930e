import { ADDRESSING_MODES, type Opcode, OPCODES } from '../../c64/opcodes';
import * as extensions from './extensions';

/** The opcode (after any prefix bytes) for each operand size in bytes. */
export type OpcodesBySize = (readonly number[] | undefined)[];

/** An instruction's opcodes for each shape of operand: `#n`, `(n),y`, `r`, or the empty string for none. */
export type Shapes = Map<string, OpcodesBySize>;

export interface Cpu {
  name: string;
  instructions: Map<string, Shapes>;
  /** Its opcodes mean what `OPCODES` says, and `jmp ($xxff)` wraps within the page. */
  isNmos: boolean;
}

function entryOf({ code, mnemonic, mode, size }: Opcode): string {
  const { prefix, suffix } = ADDRESSING_MODES[mode];
  const form = mode === 'relative' ? 'r' : size === 1 ? '' : `${prefix}${size - 1}${suffix}`;
  return `${code.toString(16).padStart(2, '0')} ${mnemonic} ${form}`;
}

/** Where two opcodes do the same, the first one given is used. */
function cpu(name: string, isNmos: boolean, ...tables: string[][]): Cpu {
  const instructions = new Map<string, Shapes>();
  for (const entry of tables.flat()) {
    const [code, mnemonic, form = ''] = entry.split(' ');
    const shapes = instructions.get(mnemonic) ?? new Map<string, OpcodesBySize>();
    const shape = form.replace(/\d/g, 'n');
    const sizes = shapes.get(shape) ?? [];
    sizes[Number(/\d/.exec(form)?.[0] ?? 0)] ??= Array.from(code.matchAll(/../g), ([byte]) => parseInt(byte, 16));
    instructions.set(mnemonic, shapes.set(shape, sizes));
  }
  return { name, instructions, isNmos };
}

const { AUGMENT, CMOS, CSG, DTV, MAPPING, MEGA65, NMOS_ALIASES, ROCKWELL, W65816, WDC, ZERO_PAGE_INDIRECT } =
  extensions;
const DOCUMENTED = OPCODES.filter((opcode) => !opcode.undocumented).map(entryOf);
const UNDOCUMENTED = [...OPCODES.filter((opcode) => opcode.undocumented).map(entryOf), ...NMOS_ALIASES];
const WITHOUT_ANC = UNDOCUMENTED.filter((entry) => !entry.includes('anc'));

export const DEFAULT_CPU = cpu('6502', true, DOCUMENTED);

export const CPUS: ReadonlyMap<string, Cpu> = new Map(
  [
    DEFAULT_CPU,
    cpu('6510', true, DOCUMENTED, UNDOCUMENTED),
    cpu('nmos6502', true, DOCUMENTED, UNDOCUMENTED),
    cpu('65c02', false, DOCUMENTED, CMOS, ZERO_PAGE_INDIRECT),
    cpu('r65c02', false, DOCUMENTED, CMOS, ZERO_PAGE_INDIRECT, ROCKWELL),
    cpu('w65c02', false, DOCUMENTED, CMOS, ZERO_PAGE_INDIRECT, ROCKWELL, WDC),
    cpu('65816', false, DOCUMENTED, CMOS, ZERO_PAGE_INDIRECT, WDC, W65816),
    cpu('65ce02', false, DOCUMENTED, CMOS, ROCKWELL, CSG, AUGMENT),
    cpu('4502', false, DOCUMENTED, CMOS, ROCKWELL, CSG, MAPPING),
    cpu('m65', false, DOCUMENTED, CMOS, ROCKWELL, CSG, MAPPING, MEGA65),
    cpu('c64dtv2', true, DOCUMENTED, WITHOUT_ANC, DTV),
  ].map((each) => [each.name, each]),
);

export interface MnemonicSyntax {
  mnemonic: string;
  /** Every processor has it. Any other mnemonic is a label on a processor that lacks it. */
  isUniversal: boolean;
  /** For an instruction whose operands are plain values with one meaning (a branch, a block move): their shape. */
  fixedShape?: string;
  /** The first of `CPUS` that has it. */
  cpu: string;
}

const FIXED_SHAPES = ['r', 'w', 'l', 'n,r', 'n,n'];

/** The mnemonics of all processors, as far as the parser must know them. */
export const MNEMONIC_SYNTAX = new Map<string, MnemonicSyntax>();
for (const { name, instructions } of CPUS.values()) {
  for (const [mnemonic, shapes] of instructions) {
    if (MNEMONIC_SYNTAX.has(mnemonic)) continue;
    const fixedShape = FIXED_SHAPES.find((shape) => shapes.has(shape));
    MNEMONIC_SYNTAX.set(mnemonic, { mnemonic, isUniversal: name === DEFAULT_CPU.name, fixedShape, cpu: name });
  }
}
