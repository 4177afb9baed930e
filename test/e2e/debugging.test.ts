import { expect, it } from 'vitest';
import { useVsCode } from './vscode';

const code = useVsCode({
  'border.asm':
    '        * = $c000\nstart   ldx #2\n        stx $d020\n        ldx #5\n        stx $d020 ; again\nspin    jmp spin\n',
  'stick.asm': '* = $c000\n sei\nloop lda $dc00\n eor #$ff\n and #15\n sta $d020\n jmp loop\n',
  'broken.asm': '* = $c000\n  lda nowhere\n',
  'greet.bas':
    '10 poke 53280,7:input "your name";name$\n20 gosub 100\n30 end\n100 text$="hello, "+name$\n110 print text$\n120 return\n',
});

const border = () => code.colorsAt(4, 100, 8, 8);

it('stops an ACME program at a breakpoint on F5, and shows its registers and its screen', async () => {
  await code.toggleBreakpoint('sprites.asm', 'sta SPRITE_X,y');
  await code.press('F5');
  await code.untilStoppedAt('sprites.asm', 'sta SPRITE_X,y');
  expect((await code.callStack()).slice(0, 2)).toEqual([
    expect.stringMatching(/^place_sprite/),
    expect.stringMatching(/^next_frame \[IRQ\]/),
  ]);
  await expect.poll(() => code.variables()).toEqual(expect.arrayContaining(['X = $07 (7)', 'Y = $0e (14)']));
  await expect.poll(border).toEqual(['black']);

  await code.command('Remove All Breakpoints');
  await code.press('F5');
  await expect
    .poll(() => code.colorsAt(32, 35, 320, 200))
    .toEqual(expect.arrayContaining(['red', 'yellow', 'cyan', 'purple']));
  await code.toggleBreakpoint('sprites.asm', 'sta SPRITE_Y,y');
  await code.untilStoppedAt('sprites.asm', 'sta SPRITE_Y,y');
  await code.screenshot('assembly');
});

it('keeps the screen up to date at every step, forwards and back', async () => {
  await code.toggleBreakpoint('border.asm', 'start');
  await code.press('F5');
  await code.untilStoppedAt('border.asm', 'start');
  await expect.poll(border).toEqual(['light blue']);
  for (const line of ['stx $d020', 'ldx #5', 'again', 'spin']) {
    await code.press('F10');
    await code.untilStoppedAt('border.asm', line);
  }
  await expect.poll(border).toEqual(['green']);
  await code.page.locator('.debug-toolbar [aria-label^="Step Back"]').click();
  await code.untilStoppedAt('border.asm', 'again');
  await expect.poll(border).toEqual(['red']);
});

it('takes keys in the screen view, and stops in a BASIC subroutine', async () => {
  await code.toggleBreakpoint('greet.bas', '110');
  await code.press('F5');
  await expect.poll(border).toEqual(['yellow']);
  await (await code.screen()).locator('.tube').click();
  await code.page.keyboard.type('ann+"1\n');
  await code.untilStoppedAt('greet.bas', '110');
  expect(await code.callStack()).toEqual(['Line 110 greet.bas 5', 'GOSUB in line 20 greet.bas 2']);
  await expect.poll(() => code.variables()).toContain('text$ = "hello, ann+"+chr$(34)+"1"');
  await code.screenshot('basic');
});

it('makes the arrow keys a joystick for machine code', async () => {
  await code.open('stick.asm');
  await code.press('F5');
  await expect.poll(border).toEqual(['black']);
  await (await code.screen()).locator('.tube').click();
  await code.page.keyboard.down('ArrowDown');
  await expect.poll(border).toEqual(['red']);
  await code.page.keyboard.up('ArrowDown');
  await expect.poll(border).toEqual(['black']);
});

it('shows a build error in Problems, once', async () => {
  await code.open('broken.asm');
  await code.press('F5');
  await expect
    .poll(() => code.texts('.notification-list-item-message'))
    .toEqual([expect.stringContaining('broken.asm:2:7: error')]);
  await expect
    .poll(() => code.texts('.markers-panel .marker-message-details-container'))
    .toEqual([expect.stringMatching(/nowhere.*Ln 2, Col 7/)]);
  await code.screenshot('build error');
});
