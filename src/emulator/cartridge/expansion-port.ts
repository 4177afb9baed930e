import type { Cartridge } from '../../media/crt';
import { BANK_SIZE, CHIP_SIZE } from '../memory/address-space';
import { LINE } from '../memory/pla';
import { FLASH_BANKS, FlashChip, type FlashState, IDENTITY_BANK } from './flash-chip';

const IO2 = 0xdf00;
const ROM_LOW_START = 0x8000;
const ROM_LOW_END = 0xa000;
const MAGIC_DESK_OFF = 0x80;
const EASYFLASH = { CONTROL_REGISTER: 0x02, GAME: 1, EXROM: 2, DRIVE_GAME: 4 } as const;

export interface ExpansionPortState {
  bank: number;
  lines: number;
  ram: Uint8Array | null;
  flash: FlashState[];
}

/** How many banks of memory the cartridge needs. */
export function bankCount(cartridge: Cartridge | undefined): number {
  if (!cartridge) return 0;
  if (cartridge.type === 'easyflash') return IDENTITY_BANK + 1;
  const highest = cartridge.chips.reduce((bank, chip) => Math.max(bank, chip.bank), 0);
  return 2 ** Math.ceil(Math.log2(highest + 1));
}

/** The cartridge, if any: its GAME and EXROM lines, its bank, and its registers at $DE00-$DFFF. */
export class ExpansionPort {
  /** LINE.GAME and LINE.EXROM. */
  lines = 0;
  private bank = 0;
  private readonly bankMask: number;
  private readonly ram: Uint8Array | null;
  /** None, or ROML's and ROMH's. */
  private readonly flash: FlashChip[];

  /** Lays the cartridge's chips out in `rom`, which has room for `bankCount` banks. */
  constructor(
    private readonly cartridge: Cartridge | undefined,
    private readonly rom: Uint8Array,
  ) {
    const isEasyFlash = cartridge?.type === 'easyflash';
    rom.fill(0xff);
    this.bankMask = Math.max((isEasyFlash ? FLASH_BANKS : bankCount(cartridge)) - 1, 0);
    this.ram = isEasyFlash ? new Uint8Array(0x100).fill(0xff) : null;
    this.flash = isEasyFlash ? [new FlashChip(rom, 0), new FlashChip(rom, CHIP_SIZE)] : [];
    for (const chip of cartridge?.chips ?? []) this.insertChip(chip);
    this.reset();
  }

  get lowBank(): number {
    return this.flash.at(0)?.visibleBank(this.bank) ?? this.bank;
  }

  get highBank(): number {
    return this.flash.at(1)?.visibleBank(this.bank) ?? this.bank;
  }

  get romHigh(): Uint8Array {
    return this.rom.subarray(this.highBank * BANK_SIZE + CHIP_SIZE, (this.highBank + 1) * BANK_SIZE);
  }

  /** Undefined where the cartridge leaves the bus alone. */
  read(address: number): number | undefined {
    return this.ram && address >= IO2 ? this.ram[address & 0xff] : undefined;
  }

  write(address: number, value: number): void {
    const type = this.cartridge?.type;
    if (address >= IO2) {
      if (this.ram) this.ram[address & 0xff] = value;
    } else if (type === 'easyflash' && address & EASYFLASH.CONTROL_REGISTER) {
      // Unless the program drives GAME, the boot jumper asserts it.
      const game = !(value & EASYFLASH.DRIVE_GAME) || value & EASYFLASH.GAME;
      this.lines = (game ? LINE.GAME : 0) | (value & EASYFLASH.EXROM ? LINE.EXROM : 0);
    } else if (type !== 'normal') {
      this.bank = value & this.bankMask;
      if (type === 'magic-desk') this.lines = value & MAGIC_DESK_OFF ? 0 : LINE.EXROM;
    }
  }

  /** Only in Ultimax mode does a write reach ROML or ROMH. */
  writeRom(address: number, value: number): void {
    this.flash.at(address < ROM_LOW_END ? 0 : 1)?.write(this.bank, address, value);
  }

  reset(): void {
    for (const chip of this.flash) chip.reset();
    const { type, game, exrom } = this.cartridge ?? {};
    this.bank = 0;
    if (type === 'easyflash') this.lines = LINE.GAME;
    else if (type === 'magic-desk') this.lines = LINE.EXROM;
    else this.lines = (game ? LINE.GAME : 0) | (exrom ? LINE.EXROM : 0);
  }

  save(): ExpansionPortState {
    const flash = this.flash.map((chip) => chip.save());
    return { bank: this.bank, lines: this.lines, ram: this.ram?.slice() ?? null, flash };
  }

  restore(state: ExpansionPortState): void {
    this.bank = state.bank & this.bankMask;
    this.lines = state.lines;
    if (state.ram) this.ram?.set(state.ram);
    this.flash.forEach((chip, index) => chip.restore(state.flash[index]));
  }

  private insertChip({ bank, address, bytes }: Cartridge['chips'][number]): void {
    if (bank > this.bankMask || bytes.length === 0) return;
    const target = this.rom.subarray(bank * BANK_SIZE, (bank + 1) * BANK_SIZE);
    const isLow = address >= ROM_LOW_START && address < ROM_LOW_END;
    // An Ocean board has one row of banks, which answers to ROML and ROMH alike.
    const isBoth = this.cartridge?.type === 'ocean' || (isLow && bytes.length > CHIP_SIZE);
    const start = isLow || isBoth ? 0 : CHIP_SIZE;
    const end = isLow && !isBoth ? CHIP_SIZE : BANK_SIZE;
    // A chip smaller than its window repeats in it.
    for (let offset = start; offset < end; offset++) target[offset] = bytes[(offset - start) % bytes.length];
  }
}
