import { type CpuBus, ON_BUS } from './bus';

/** 64 KB of RAM and nothing else. To add I/O, call `trapPage` and override `read` and `write`. */
export class FlatBus implements CpuBus {
  readonly memory = new Uint8Array(0x10000);
  readonly readPages = Int32Array.from({ length: 256 }, (_, page) => page << 8);
  readonly writePages = this.readPages.slice();
  readonly guardedBlocks = new Uint8Array(1024);

  /** Sends every access to this page through `read` and `write`. */
  trapPage(page: number): void {
    this.readPages[page] = this.writePages[page] = ON_BUS;
  }

  read(address: number): number {
    return this.memory[address];
  }

  write(address: number, value: number): void {
    this.memory[address] = value;
  }

  isFirmware(): boolean {
    return false;
  }
}
