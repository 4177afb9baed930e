import type { KeyName } from '../../c64/keyboard';
import type { SoundPiece } from '../../debugger/target';

/** The view answers `drawn` once for this many pictures. */
export const PICTURES_PER_RECEIPT = 4;

/** Rows of the picture that have changed, two pixels to a byte with the left one in the high half. */
export interface PictureRows {
  kind: 'picture';
  width: number;
  height: number;
  firstRow: number;
  packed: Uint8Array;
}

export interface ScreenStatus {
  kind: 'status';
  state: 'running' | 'stopped' | 'ended';
  isWarp: boolean;
  /** A stopped machine shows the tube as the beam has left it, rather than what memory holds. */
  showsBeam: boolean;
  /** Where the beam is, in pixels of the picture, if it is shown and inside. */
  beam?: { x: number; y: number };
  /** The program is more likely to want a joystick than cursor keys. */
  suggestsJoystick: boolean;
}

/** The extension remembers the user's choice, and tells it to each new page. */
export interface Mute {
  kind: 'mute';
  isMuted: boolean;
}

export type ToScreen =
  PictureRows | ScreenStatus | Mute | ({ kind: 'sound' } & SoundPiece) | { kind: 'notice'; text: string };

/** Everything that is held down at one moment. */
export interface Controls {
  keys: KeyName[];
  joysticks: [number, number];
}

export type FromScreen =
  | { kind: 'shown' | 'hidden' | 'drawn' }
  | { kind: 'togglePause' | 'toggleWarp' | 'toggleBeam' | 'reset' }
  /** These two need the editor, so the extension answers them itself. */
  | { kind: 'savePng' | 'pasteClipboard' }
  | Mute
  | { kind: 'listening'; isListening: boolean }
  | { kind: 'paste'; text: string }
  | ({ kind: 'controls' } & Controls);
