import { hex } from '../../c64/hex';
import { exactOf, type Value } from './value';

const MAX_LENGTH = 400;

/** A value for a message. Strings are bare unless `quoted`. */
export function describeValue(value: Value, quoted = false): string {
  switch (value.kind) {
    case 'unknown':
      return '(not known yet)';
    case 'float':
      return String(value.value);
    case 'integer':
      return value.value > 9 && !value.wide && !quoted ? `${value.value} (${hex(value.value)})` : `${exactOf(value)}`;
    case 'string': {
      const text = shorten(readable(value.bytes.slice(0, 2 * MAX_LENGTH)));
      return quoted ? JSON.stringify(text) : text;
    }
    case 'list': {
      const items = value.items.slice(0, MAX_LENGTH).map((item) => describeValue(item, true));
      return `[${shorten(items.join(', '))}]`;
    }
  }
}

function shorten(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

function readable(bytes: string): string {
  const decoded = new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  return decoded.includes('\ufffd') ? bytes : decoded;
}
