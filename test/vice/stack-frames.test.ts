import { join } from 'node:path';
import { expect, it } from 'vitest';
import { boot } from '../../src/debugger/builtin/boot';
import { Computer } from '../../src/debugger/builtin/computer';
import type { CpuFrame, MachineView } from '../../src/debugger/target';
import { buildProgram, hardwareFor } from '../../src/host/set-up';
import { framesOnStack } from '../../src/vice/stack-frames';
import { folderWith, ROOT } from '../support/folders';
import { ROM_SETS } from '../support/run';

const SAMPLES = 2000;
const BUSY =
  '10 dim a(9):def fn f(x)=x*x+1\n20 for i=0 to 9: gosub 100: next: goto 20\n100 a(i)=fn f(i)+sin(i): a$=str$(i)+" a b ": print a$;: return';

/** The frames that a user is shown. The ROMs push return addresses of their own, which the built-in CPU does not count. */
const brief = (frames: CpuFrame[], view: MachineView) =>
  frames
    .filter(({ kind, from }) => kind !== 'call' || view.visibleAt(from) === 'ram')
    .map(({ kind, sp, from }) => `${kind} ${sp} ${from}`)
    .join();

it.each(
  ROM_SETS.flatMap(({ name, roms }) =>
    ['sprites.asm', 'scroller.asm', 'rasterbars.asm', 'maze.bas', 'busy.bas'].map((file) => ({ file, name, roms })),
  ),
)('the stack of $file on the $name ROMs mostly reads as the built-in CPU knows it to be', ({ file, roms }) => {
  const cwd = file === 'busy.bas' ? folderWith({ [file]: BUSY }) : join(ROOT, 'examples');
  const program = buildProgram({ program: file, cwd });
  const computer = new Computer(hardwareFor({ roms }, program));
  boot(computer, program, true);
  const { view } = computer;
  let exact = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    computer.machine.run(computer.cycle + 1009);
    if (brief(framesOnStack(view), view) === brief(view.frames(), view)) exact++;
  }
  expect(exact / SAMPLES).toBeGreaterThanOrEqual(0.99);
});
