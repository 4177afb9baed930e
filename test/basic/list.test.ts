import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listProgram } from '../../src/basic/list';
import { build, listing, messages } from './build';

function program(lines: [number, number[]][], start = 0x0801): Uint8Array {
  const bytes: number[] = [];
  for (const [number, text] of lines) {
    const link = start + bytes.length + text.length + 5;
    bytes.push(link & 0xff, link >> 8, number & 0xff, number >> 8, ...text, 0);
  }
  return Uint8Array.from([...bytes, 0, 0]);
}

function expectRoundTrip(bytes: Uint8Array, start: number): void {
  const listed = listProgram(bytes, start, '/main.bas');
  const rebuilt = build(listed.text);
  expect(messages(rebuilt).filter((message) => !message.includes("BASIC's memory"))).toEqual([]);
  expect([rebuilt.start, ...rebuilt.bytes]).toEqual([start, ...bytes]);
  expect(listed.statements).toEqual(rebuilt.statements);
}

describe('listProgram', () => {
  it("writes petcat's convention", () => {
    const text = '10 print"{clr}{CBM-A}Hi\\^_~";~:rem A{rvon}\n20 data to,"B":goto 10';
    expect(listing(build(text))).toBe(text);
  });

  it('writes as numbers what typing could not have stored', () => {
    const letters = (text: string): number[] => [...Buffer.from(text, 'latin1')];
    const bytes = program([
      [1, letters(' TO? ')],
      [2, letters('5\xcb\xa4\xcc:\x83\x99')],
    ]);
    expect(listProgram(bytes, 0x0801).text).toBe('1 {$20}{$54}o{$3f}{$20}\n2 {$35}{$cb}to{$cc}:data{$99}\n');
  });

  it('keeps the start address, the order of lines, wrong links and code behind the program', () => {
    const bytes = Uint8Array.of(
      ...program(
        [
          [65535, [0x9e]],
          [1, []],
        ],
        0x1001,
      ),
      0xa9,
      0x00,
    );
    bytes[0] = 0x42;
    expect(listProgram(bytes, 0x1001).text).toBe('#start $1001\n#verbatim\n#link $1042\n65535 sys\n1\n#bytes a9 00\n');
    expectRoundTrip(bytes, 0x1001);
  });

  it('round-trips any lines', () => {
    const likely = fc.constantFrom(...Buffer.from(' ":?TOGRBPUAD,(\x83\x8f\xcb\xa4\x93\x89\xa7\xc1\xcf', 'latin1'));
    const text = fc.array(fc.oneof(likely, fc.integer({ min: 1, max: 255 })), { maxLength: 40, size: 'max' });
    const lines = fc.array(fc.tuple(fc.nat(0xffff), text));
    fc.assert(
      fc.property(lines, fc.integer({ min: 0x100, max: 0xe000 }), (l, start) =>
        expectRoundTrip(program(l, start), start),
      ),
    );
  });

  it('round-trips bytes that are no program at all', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), (bytes) => expectRoundTrip(bytes, 0x0801)));
  });
});
