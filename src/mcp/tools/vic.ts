import { z } from 'zod';
import { regionAt } from '../../c64/memory-map';
import { VIC } from '../../c64/vic-registers';
import { readSprites, type Sprite } from '../../inspect/sprites';
import { readVicState, vicRegister } from '../../inspect/vic-state';
import { byte, color, word } from '../describe';
import { tool } from '../tool';

function isHidden({ isEnabled, isVisible }: Sprite): boolean {
  return isEnabled && !isVisible;
}

function describeSprite(sprite: Sprite): object {
  const { index, x, y, dataAddress, faults } = sprite;
  const dataFault = faults.find(({ kind }) => kind === 'character ROM' || kind === 'blank data');
  const isRom = dataFault?.kind === 'character ROM';
  return {
    index,
    enabled: sprite.isEnabled,
    position: {
      ...{ x, y, visible: sprite.isVisible },
      visibilityReason: sprite.isVisible ? 'It can be seen.' : faults.map(({ text }) => text).join(' '),
    },
    color: color(sprite.color),
    multicolor: sprite.isMulticolor,
    expandX: sprite.expandsX,
    expandY: sprite.expandsY,
    priority: sprite.isBehind ? 'behind' : 'front',
    pointer: byte(sprite.pointer),
    pointerAddress: word(sprite.pointerAddress),
    dataAddress: {
      ...word(dataAddress),
      region: isRom ? 'Character ROM' : regionAt(dataAddress)?.name,
      severity: isRom ? 'error' : dataFault ? 'warning' : 'ok',
      warning: dataFault?.text,
    },
    collisions: { sprite: sprite.hitsSprite, background: sprite.hitsBackground },
  };
}

const readVicStateTool = tool({
  name: 'readVicState',
  title: 'Read the VIC',
  description:
    "Gives the VIC's registers as what they mean: mode, colours, bank, addresses, scrolling, interrupts and which sprites show.",
  input: {},
  effect: 'reads',
  run(_, { debuggee: { view } }) {
    const vic = readVicState(view);
    const sprites = readSprites(view);
    const numbers = (isWanted: (sprite: Sprite) => boolean): number[] =>
      sprites.filter(isWanted).map(({ index }) => index);
    const [enabled, visible, hidden] = [
      numbers(({ isEnabled }) => isEnabled),
      numbers(({ isVisible }) => isVisible),
      numbers(isHidden),
    ];
    const enableBits = vicRegister(view, VIC.SPRITE_ENABLE);
    const hints = [
      !vic.isDisplayOn && 'The display is off: set bit 4 of $d011.',
      vic.mode.startsWith('invalid') && 'This mode shows only black: clear bit 6 of $d011.',
      hidden.length > 0 && `Enabled but not to be seen: sprite ${hidden.join(', ')}. readSprites says why.`,
    ];
    return {
      borderColor: color(vic.border),
      backgroundColor: vic.backgrounds.map(color),
      graphicsMode: vic.mode,
      displayEnabled: vic.isDisplayOn,
      bitmap: vic.isBitmap,
      multicolor: vic.isMulticolor,
      extendedColor: vic.isExtendedColor,
      ...{ rows: vic.rows, columns: vic.columns, scrollX: vic.scrollX, scrollY: vic.scrollY },
      vicBank: { bank: vic.bank, baseAddress: word(vic.bankAddress) },
      screenAddress: word(vic.screenAddress),
      charAddress: word(vic.charactersAddress),
      bitmapAddress: word(vic.bitmapAddress),
      rasterLine: view.beam().line,
      rasterCompare: view.writeOnly().rasterCompare,
      interrupts: { enabled: vic.interruptsEnabled, pending: vic.interruptsPending },
      spriteEnable: {
        value: enableBits,
        binary: enableBits.toString(2).padStart(8, '0'),
        ...{
          enabledSprites: enabled,
          enabledCount: enabled.length,
          visibleSprites: visible,
          visibleCount: visible.length,
        },
      },
      spriteMulticolor0: color(vic.spriteMulticolors[0]),
      spriteMulticolor1: color(vic.spriteMulticolors[1]),
      hint:
        hints.filter(Boolean).join(' ') ||
        'These are the registers at this moment. readTimeline shows how they change down the frame.',
    };
  },
});

const readSpritesTool = tool({
  name: 'readSprites',
  title: 'Read the sprites',
  description:
    'Gives the eight sprites, and for each that cannot be seen, why: disabled, blank or misplaced data, behind the border, the foreground or another sprite, or the colour of the background.',
  input: { enabledOnly: z.boolean().default(false) },
  effect: 'reads',
  run({ enabledOnly }, { debuggee: { view } }) {
    const all = readSprites(view);
    const enabled = all.filter(({ isEnabled }) => isEnabled);
    const sprites = enabledOnly ? enabled : all;
    const issues = enabled.flatMap(({ index, faults }) => faults.map(({ text }) => `Sprite ${index}: ${text}`));
    const whenSound = enabled.length
      ? 'Every enabled sprite can be seen. If the program moves them down the frame, readTimeline shows each showing.'
      : 'No sprite is enabled: $d015 is 0. goToLastWrite on "$d015" shows whether anything wrote it.';
    return {
      count: sprites.length,
      enabledCount: enabled.length,
      visibleCount: all.filter(({ isVisible }) => isVisible).length,
      issues: issues.length ? issues : undefined,
      sprites: sprites.map(describeSprite),
      hint: issues.length
        ? `${issues[0]} goToLastWrite on the register or pointer finds the line that set it.`
        : whenSound,
    };
  },
});

export const VIC_TOOLS = [readVicStateTool, readSpritesTool];
