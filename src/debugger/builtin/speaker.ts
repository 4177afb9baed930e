import type { Machine } from '../../emulator/machine';
import { SoundOutput } from '../../emulator/sid/sound/sound-output';
import type { SoundPiece } from '../target';

/** Makes a machine's sound only while it is both wanted and worth hearing. */
export class Speaker {
  hear?: (piece: SoundPiece) => void;
  private output?: SoundOutput;
  private isStart = true;

  /** Hands over the sound so far. From here on it listens to this machine, or to none. */
  follow(machine: Machine | undefined): void {
    const samples = this.output?.take();
    if (samples?.length) {
      this.hear?.({ samples, isStart: this.isStart });
      this.isStart = false;
    }
    const wanted = this.hear && machine;
    if (wanted === this.output?.machine) return;
    this.output?.close();
    this.output = wanted && new SoundOutput(wanted);
    this.isStart = true;
  }
}
