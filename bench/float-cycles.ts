import { loadRoms } from '../src/host/roms';
import { Calculator } from '../test/firmware/float/calculator';
import { TypicalOperands } from '../test/firmware/float/operands';
import { meanCycles, TRIALS } from '../test/firmware/float/trials';
import { printTable, type Section } from './section';

const TRIALS_PER_ROUTINE = 400;

/** Mean cycles of each floating-point routine on typical operands, built-in against original. */
export const floatSection: Section = {
  name: 'float',
  run({ roms }) {
    if (!process.env.BREADBIN_ROMS) return console.log('skipped: BREADBIN_ROMS does not name the original ROMs');
    const calculators = [new Calculator(loadRoms()), new Calculator(roms)];
    const rows = Object.keys(TRIALS).map((name) => {
      const [builtIn, original] = calculators.map((calculator) =>
        meanCycles(calculator, name, new TypicalOperands(1), TRIALS_PER_ROUTINE),
      );
      return [name, builtIn.toFixed(0), original.toFixed(0), (builtIn / original).toFixed(2)];
    });
    printTable([['routine', 'built-in', 'original', 'ratio'], ...rows]);
  },
};
