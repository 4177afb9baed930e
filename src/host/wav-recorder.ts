import type { Machine } from '../emulator/machine';
import { SAMPLE_RATE } from '../emulator/sid/sound/sample-rate';
import { SoundOutput } from '../emulator/sid/sound/sound-output';
import { UserError } from '../source/errors';

const HEADER_SIZE = 44;
const SAMPLE_SIZE = 2;
const PCM = 1;
const MOST_HOURS = 3;

/** Records a machine from now on, for a 16-bit mono WAV file. */
export class WavRecorder {
  private readonly chunks: Buffer[] = [];
  private readonly output: SoundOutput;
  private sampleCount = 0;

  constructor(machine: Machine) {
    this.output = new SoundOutput(machine);
  }

  /** Call it now and then while the machine runs. */
  collect(): void {
    const samples = this.output.take();
    this.sampleCount += samples.length;
    if (this.sampleCount > MOST_HOURS * 3600 * SAMPLE_RATE) {
      throw new UserError(`a recording can be ${MOST_HOURS} hours long at most: run for fewer cycles`);
    }
    const chunk = Buffer.alloc(samples.length * SAMPLE_SIZE);
    for (let index = 0; index < samples.length; index++) {
      chunk.writeInt16LE(Math.round(Math.max(-1, Math.min(1, samples[index])) * 0x7fff), index * SAMPLE_SIZE);
    }
    this.chunks.push(chunk);
  }

  finish(): Uint8Array {
    this.collect();
    this.output.close();
    const file = Buffer.concat([Buffer.alloc(HEADER_SIZE), ...this.chunks]);
    const channels = 1;
    file.write('RIFF', 0);
    file.writeUInt32LE(file.length - 8, 4);
    file.write('WAVEfmt ', 8);
    file.writeUInt32LE(16, 16);
    file.writeUInt16LE(PCM, 20);
    file.writeUInt16LE(channels, 22);
    file.writeUInt32LE(SAMPLE_RATE, 24);
    file.writeUInt32LE(SAMPLE_RATE * SAMPLE_SIZE, 28);
    file.writeUInt16LE(SAMPLE_SIZE, 32);
    file.writeUInt16LE(8 * SAMPLE_SIZE, 34);
    file.write('data', 36);
    file.writeUInt32LE(file.length - HEADER_SIZE, 40);
    return file;
  }
}
