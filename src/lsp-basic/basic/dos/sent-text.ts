import type { Expression, PrintItem, Span } from '../../../basic/syntax/tree';
import type { ByteString } from '../../../c64/byte-string';
import type { Constants } from '../constants';

/** A comma tabs by the screen's cursor, which stays put: at the left edge, that is ten spaces each time. */
const COMMA_PADDING = ' '.repeat(10);

/** Where a sent character comes from, in the bytes of its line. */
export interface Origin extends Span {
  /** `quoted` stands in a literal; `decimal` is part of a printed number; `padding` comes from a comma. */
  kind: 'quoted' | 'string' | 'decimal' | 'padding' | 'return';
  /** If not, the character only holds the place of what the program works out. */
  isKnown: boolean;
}

/** What a statement sends to the drive, as far as can be told without running it. */
export class SentText {
  text: ByteString = '';
  readonly origins: Origin[] = [];
  /** Where the first string of unknown length stands. From there on, offsets are guesses. */
  certainLength = Infinity;

  constructor(
    readonly items: readonly PrintItem[],
    private readonly constants: Constants,
    endsLine: boolean,
  ) {
    const waiting = items.toReversed();
    for (let item = waiting.pop(); item; item = waiting.pop()) {
      if (item.kind === 'separator') this.add(item.separator === ',' ? COMMA_PADDING : '', item, 'padding');
      else if (item.kind === 'group' && item.type === 'string') waiting.push(item.inner);
      else if (item.kind === 'binary' && item.type === 'string') waiting.push(item.right, item.left);
      else this.addValue(item);
    }
    const last = items.at(-1);
    if (endsLine && last && last.kind !== 'separator') this.add('\r', last, 'return');
  }

  get isComplete(): boolean {
    return this.certainLength === Infinity;
  }

  /** Without the RETURN that PRINT# adds. */
  get length(): number {
    return this.text.length - Number(this.origins.at(-1)?.kind === 'return');
  }

  isKnown({ start, end }: Span): boolean {
    return end <= this.certainLength && this.origins.slice(start, end).every(({ isKnown }) => isKnown);
  }

  /** The bytes of the line that send these characters. */
  sourceOf({ start, end }: Span): Span {
    const origins = this.origins.slice(start, end);
    const spans: readonly Span[] = origins.length ? origins : this.items;
    return { start: spans[0].start, end: spans[spans.length - 1].end };
  }

  /** How many characters the line's bytes before this offset send. */
  lengthBefore(offset: number): number {
    return this.origins.findLastIndex(({ start, kind }) => start < offset && kind !== 'return') + 1;
  }

  private addValue(item: Expression): void {
    const value = this.constants.value(item);
    const keyword = item.kind === 'call' ? item.keyword : undefined;
    if (item.kind === 'string') {
      [...item.value].forEach((character, index) =>
        this.add(character, { start: item.start + index + 1, end: item.start + index + 2 }, 'quoted'),
      );
    } else if (typeof value === 'string') this.add(value, item, 'string');
    else if (item.type === 'number') this.addNumber(item, item, ' ');
    else if (item.kind === 'call' && keyword === 'STR$') this.addNumber(item.arguments[0], item, '');
    else if (keyword === 'CHR$') this.add('\x01', item, 'string', false);
    else {
      this.certainLength = Math.min(this.certainLength, this.text.length);
      this.add('1', item, 'string', false);
    }
  }

  private addNumber(number: Expression, source: Span, after: string): void {
    const value = this.constants.value(number);
    const isKnown = typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < 1e9;
    this.add(` ${isKnown ? value : 1}${after}`, source, 'decimal', isKnown);
  }

  private add(text: ByteString, { start, end }: Span, kind: Origin['kind'], isKnown = true): void {
    this.text += text;
    this.origins.push(...Array.from(text, () => ({ start, end, kind, isKnown })));
  }
}
