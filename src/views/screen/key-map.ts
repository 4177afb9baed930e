import { JOYSTICK, type KeyName, keysForPetscii } from '../../c64/keyboard';
import { unicodeToPetscii } from '../../c64/petscii';

/** What the arrow keys are: the cursor keys, or the joystick in a port. */
export type Arrows = 'cursor' | 1 | 2;

/** What one key of the user's keyboard holds down on the C64. */
export interface Press {
  keys: KeyName[];
  joystick?: number;
  /** It stands for a character, so it alone decides whether SHIFT is down. */
  isCharacter?: boolean;
}

export type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;

const NAMED_KEYS: Record<string, KeyName[]> = {
  Enter: ['RETURN'],
  Backspace: ['DEL'],
  Delete: ['DEL'],
  Insert: ['LSHIFT', 'DEL'],
  Home: ['HOME'],
  Escape: ['STOP'],
  PageUp: ['RESTORE'],
  Tab: ['CTRL'],
  Alt: ['COMMODORE'],
  ' ': ['SPACE'],
  ArrowRight: ['RIGHT'],
  ArrowLeft: ['LSHIFT', 'RIGHT'],
  ArrowDown: ['DOWN'],
  ArrowUp: ['LSHIFT', 'DOWN'],
  F1: ['F1'],
  F2: ['LSHIFT', 'F1'],
  F3: ['F3'],
  F4: ['LSHIFT', 'F3'],
  F5: ['F5'],
  F6: ['LSHIFT', 'F5'],
  F7: ['F7'],
  F8: ['LSHIFT', 'F7'],
};

const DIRECTIONS: Record<string, number> = {
  ArrowUp: JOYSTICK.UP,
  ArrowDown: JOYSTICK.DOWN,
  ArrowLeft: JOYSTICK.LEFT,
  ArrowRight: JOYSTICK.RIGHT,
};

/** Undefined for a key that belongs to the editor. */
export function pressFor(stroke: Keystroke, arrows: Arrows, isRunning: boolean): Press | undefined {
  const { key, code, shiftKey, ctrlKey, altKey, metaKey } = stroke;
  // AltGr reports itself as Ctrl with Alt.
  if (metaKey || (ctrlKey && !altKey) || (shiftKey && key === 'Tab')) return undefined;
  if (/^F\d+$/.test(key) && (!isRunning || (key === 'F5' && shiftKey) || (key === 'F6' && !shiftKey))) return undefined;
  if (key === 'Shift') return { keys: [code === 'ShiftRight' ? 'RSHIFT' : 'LSHIFT'] };
  if (arrows !== 'cursor' && Object.hasOwn(DIRECTIONS, key)) return { keys: [], joystick: DIRECTIONS[key] };
  if (key === ' ' && arrows === 2) return { keys: ['SPACE'], joystick: JOYSTICK.FIRE };
  // Fire in port 1 looks like SPACE to the keyboard scan already.
  if (key === ' ' && arrows === 1) return { keys: [], joystick: JOYSTICK.FIRE };
  if (Object.hasOwn(NAMED_KEYS, key)) return { keys: NAMED_KEYS[key] };

  const petscii = [...key].length === 1 ? unicodeToPetscii(shiftKey ? key : key.toLowerCase()) : undefined;
  // With Option, a Mac turns a letter into some other character; the C64 wants the Commodore key with that letter.
  const place = altKey && !ctrlKey && petscii === undefined ? /^(?:Key|Digit)(.)$/.exec(code)?.[1] : undefined;
  if (place) return { keys: [place as KeyName] };
  const keys = petscii === undefined ? undefined : keysForPetscii(petscii);
  return keys && { keys, isCharacter: true };
}

/** The C64 keys that are down when these are, oldest first. */
export function keysHeld(presses: readonly Press[]): KeyName[] {
  const character = presses.findLast(({ isCharacter }) => isCharacter);
  const isShift = (key: KeyName): boolean => key === 'LSHIFT' || key === 'RSHIFT';
  const keys = presses.flatMap((press) =>
    press.keys.filter((key) => !character || press === character || !isShift(key)),
  );
  return [...new Set(keys)];
}
