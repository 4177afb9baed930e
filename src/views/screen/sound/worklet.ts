// Runs on the audio thread. It takes pieces of sound, and says whenever it begins or ceases to play anything audible.
import type { SoundPiece } from '../../../debugger/target';
import { PlaybackBuffer } from './playback-buffer';
import { PROCESSOR_NAME } from './processor-name';

declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const AUDIBLE = 0.002;
/** About 100 ms. */
const QUIET_BLOCKS = 40;

class SoundProcessor extends AudioWorkletProcessor {
  private readonly buffer = new PlaybackBuffer();
  private quietBlocks = QUIET_BLOCKS;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<SoundPiece>) => this.buffer.push(data.samples, data.isStart);
  }

  process(_inputs: Float32Array[][], [[output]]: Float32Array[][]): boolean {
    this.buffer.play(output);
    const wasAudible = this.quietBlocks < QUIET_BLOCKS;
    this.quietBlocks = output.some((sample) => Math.abs(sample) > AUDIBLE) ? 0 : this.quietBlocks + 1;
    if (wasAudible !== this.quietBlocks < QUIET_BLOCKS) this.port.postMessage(!wasAudible);
    return true;
  }
}

registerProcessor(PROCESSOR_NAME, SoundProcessor);
