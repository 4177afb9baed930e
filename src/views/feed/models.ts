import { basename } from 'pathe';
import { hexByte, hexWord } from '../../c64/hex';
import { knownAddress } from '../../c64/known-addresses';
import type { Context } from '../../debugger/context';
import { readTimeline, type Timeline } from '../../debugger/replay/timeline';
import type { Picture } from '../../debugger/target';
import { pictureOrigin } from '../../inspect/beam-position';
import { readSprites, type Sprite } from '../../inspect/sprites';
import { graphicsPicture, type IndexedPicture } from '../../inspect/vic-pictures';
import { readVicState, seesCharacterRom, type VicState } from '../../inspect/vic-state';

export interface VicModel extends VicState {
  rasterCompare?: number;
  hasCharacterRom: boolean;
  charactersAreRom: boolean;
  sprites: Pick<Sprite, 'index' | 'dataAddress'>[];
  picture: IndexedPicture;
}

export interface SpritesModel {
  sprites: Sprite[];
  background: number;
  multicolors: number[];
}

export interface TimelineModel extends Omit<Timeline, 'events'> {
  events: (Timeline['events'][number] & { what: string; where: string })[];
  picture: Picture;
  /** The beam's line and cycle at the picture's top left corner. */
  origin: Timeline['beam'];
}

export function vicModel({ view }: Context): VicModel {
  const vic = readVicState(view);
  return {
    ...vic,
    rasterCompare: view.writeOnly().rasterCompare,
    hasCharacterRom: seesCharacterRom(vic.bankAddress + 0x1000),
    charactersAreRom: seesCharacterRom(vic.charactersAddress),
    sprites: readSprites(view).flatMap(({ isEnabled, index, dataAddress }) =>
      isEnabled ? [{ index, dataAddress }] : [],
    ),
    picture: graphicsPicture(view, vic),
  };
}

export function spritesModel({ view }: Context): SpritesModel {
  const { backgrounds, spriteMulticolors } = readVicState(view);
  return { sprites: readSprites(view), background: backgrounds[0], multicolors: spriteMulticolors };
}

export async function timelineModel(context: Context): Promise<TimelineModel> {
  const timeline = readTimeline(context);
  const events = timeline.events.map((event) => ({
    ...event,
    what:
      event.kind === 'write'
        ? `${hexWord(event.register)} ${knownAddress(event.register)?.name ?? ''} ← ${hexByte(event.value)}`
        : `${event.kind.toUpperCase()}, ${event.cycles} cycles`,
    where: event.location ? `${basename(event.location.file)}:${event.location.line}` : hexWord(event.address),
  }));
  return {
    ...timeline,
    events,
    origin: pictureOrigin(context.view.model),
    picture: await context.target.picture('beam'),
  };
}
