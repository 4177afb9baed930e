import { describe, expect, it } from 'vitest';
import { OPERATIONS, linkRuntime } from '../../../src/basic/bload/link';
import { build, listing, messages } from '../build';

const ENTRY = 'syspeek(45)+256*peek(46)-3';

describe('compiling the BLOAD family', () => {
  it('leaves a program that uses none of it plain', () => {
    const source = '10 load"a",8,1:check=1:bput$="x":print"bload"';
    expect([build(source).runtime, listing(build(source))]).toEqual([undefined, source]);
  });

  it('puts a SYS in place of the statement, and maps it to the source as written', () => {
    const source = '10 if a then bload n$,8,0,a+1:end';
    const result = build(source);
    expect(listing(result).split('\n')[0]).toBe(`10 if a then ${ENTRY},0,n$,8,0,a+1:end`);
    const mapped = result.statements.map(({ address, location }) => [
      result.bytes[address - result.start],
      source.slice(location.column - 1, location.endColumn! - 1),
    ]);
    expect(mapped).toEqual([
      [0x8b, 'if a then'],
      [0x9e, 'bload n$,8,0,a+1'],
      [0x80, 'end'],
    ]);
    expect(result.runtime?.end).toBe(result.start + result.bytes.length);
    expect([...result.names.keys()]).toEqual(['A', 'N$']);
  });

  it('links each operation by itself, and only what it needs', () => {
    const all = linkRuntime(new Set(OPERATIONS), 0x1000).length;
    for (const operation of OPERATIONS) expect(linkRuntime(new Set([operation]), 0x1000).length).toBeLessThan(all / 2);
  });

  it('compiles PRINT only where ASSIGN could redirect it', () => {
    expect(listing(build('1 assign 4,9:print 1'))).toContain(':print 1');
    expect(listing(build('1 assign n,9:print 1'))).toContain(`:${ENTRY},19, 1`);
  });

  it.each([
    [
      '10 bload"a",8,0',
      /1:4: warning: this BLOAD is left as plain text: wrong number of arguments for BLOAD name, device/,
    ],
    ['10 poke 46,64:append"a"', /1:15: error: APPEND moves the code behind the program, which a POKE to 45 or 46/],
    [`10 ${'check:'.repeat(12)}`, /error: line 10 takes \d+ bytes, with its statements compiled to SYS/],
    [`check\n${'rem{200 space}.\n'.repeat(188)}`, /error: the program is \d+ bytes too long for BASIC's memory/],
  ])('reports case %#', (source, message) => expect(messages(build(source))).toEqual([expect.stringMatching(message)]));
});
