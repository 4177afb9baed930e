import type { SoundPiece } from '../../../debugger/target';
import { SAMPLE_RATE } from '../../../emulator/sid/sound/sample-rate';
import { messageOf } from '../../../source/errors';
import { button } from '../../shared/elements';
import type { FromScreen } from '../messages';
import { PROCESSOR_NAME } from './processor-name';

const WORKLET_URL = new URL('sound-worklet.js', (document.currentScript as HTMLScriptElement).src);
/** Long enough for the buffer to play out and fade. */
const PLAY_OUT_MS = 400;

/** The page's sound and its Mute button. The machine is asked for sound only while it can be heard. */
export class SoundPlayer {
  readonly button = button('Mute', '', () => this.onClick());
  private context?: AudioContext;
  private node?: AudioWorkletNode;
  /** Until the extension says what the user chose last. */
  private isMuted = true;
  private suspension?: number;

  constructor(private readonly post: (message: FromScreen) => void) {
    this.button.classList.add('mute');
    for (const type of ['pointerup', 'keydown']) {
      window.addEventListener(type, ({ target }) => target !== this.button && this.unblock(), { capture: true });
    }
  }

  play(piece: SoundPiece): void {
    if (this.isListening) this.node?.port.postMessage(piece);
  }

  setMuted(isMuted: boolean): void {
    this.isMuted = isMuted;
    clearTimeout(this.suspension);
    if (isMuted) this.suspension = window.setTimeout(() => void this.context?.suspend(), PLAY_OUT_MS);
    else if (this.context) void this.context.resume();
    else this.open().catch((error: unknown) => this.fail(error));
    this.update();
  }

  /** Tells the machine, which may be a new one, whether its sound is wanted. */
  announce(): void {
    this.post({ kind: 'listening', isListening: this.isListening });
  }

  private get isListening(): boolean {
    return !this.isMuted && this.context?.state === 'running';
  }

  /** Browsers play nothing until the user has touched the page. */
  private get isBlocked(): boolean {
    return !this.isMuted && this.node !== undefined && this.context?.state !== 'running';
  }

  private async open(): Promise<void> {
    const context = (this.context = new AudioContext({ sampleRate: SAMPLE_RATE }));
    context.addEventListener('statechange', () => this.update());
    await context.audioWorklet.addModule(WORKLET_URL);
    this.node = new AudioWorkletNode(context, PROCESSOR_NAME, { numberOfInputs: 0, outputChannelCount: [1] });
    this.node.port.onmessage = ({ data }: MessageEvent<boolean>) => this.button.classList.toggle('audible', data);
    this.node.connect(context.destination);
    this.update();
  }

  private fail(error: unknown): void {
    Object.assign(this.button, { disabled: true, textContent: 'No sound', title: messageOf(error) });
    void this.context?.close();
  }

  private onClick(): void {
    if (this.isBlocked) return this.unblock();
    this.setMuted(!this.isMuted);
    this.post({ kind: 'mute', isMuted: this.isMuted });
  }

  private unblock(): void {
    if (this.isBlocked) void this.context?.resume();
  }

  private update(): void {
    const { button, isBlocked } = this;
    this.announce();
    if (button.disabled) return;
    button.textContent = isBlocked ? 'Click for sound' : 'Mute';
    button.title = isBlocked ? 'The browser wants a click before it plays sound' : 'Turn the sound off or on';
    button.setAttribute('aria-pressed', String(this.isMuted));
  }
}
