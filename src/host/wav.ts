const HEADER_SIZE = 44;
const SAMPLE_SIZE = 2;
const PCM = 1;

/** Collects mono sound for a 16-bit WAV file. */
export class WavRecorder {
  private readonly chunks: Buffer[] = [];

  constructor(private readonly sampleRate: number) {}

  add(samples: Float32Array): void {
    const chunk = Buffer.alloc(samples.length * SAMPLE_SIZE);
    for (let index = 0; index < samples.length; index++) {
      chunk.writeInt16LE(Math.round(Math.max(-1, Math.min(1, samples[index])) * 0x7fff), index * SAMPLE_SIZE);
    }
    this.chunks.push(chunk);
  }

  encode(): Uint8Array {
    const file = Buffer.concat([Buffer.alloc(HEADER_SIZE), ...this.chunks]);
    const channels = 1;
    file.write('RIFF', 0);
    file.writeUInt32LE(file.length - 8, 4);
    file.write('WAVEfmt ', 8);
    file.writeUInt32LE(16, 16);
    file.writeUInt16LE(PCM, 20);
    file.writeUInt16LE(channels, 22);
    file.writeUInt32LE(this.sampleRate, 24);
    file.writeUInt32LE(this.sampleRate * SAMPLE_SIZE, 28);
    file.writeUInt16LE(SAMPLE_SIZE, 32);
    file.writeUInt16LE(8 * SAMPLE_SIZE, 34);
    file.write('data', 36);
    file.writeUInt32LE(file.length - HEADER_SIZE, 40);
    return file;
  }
}
