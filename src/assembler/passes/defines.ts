import type { AssembleOptions } from '../assembly';
import { Fault } from '../fault';
import { parseExpression } from '../syntax/expression-parser';
import { Scanner } from '../syntax/scanner';
import type { Expression, Name } from '../syntax/tree';
import { walkExpression } from '../syntax/walk';
import { FLAG, isKnown, isNumber, withFlags } from '../values/value';
import type { Pass } from './context';
import { define } from './definitions';
import { evaluate } from './evaluate';

/** Sets the symbols that the caller gave. They count as defined at the very start of the main file. */
export function applyDefines(pass: Pass, defines: NonNullable<AssembleOptions['defines']>): void {
  for (const [text, given] of Object.entries(defines)) {
    const name: Name = { kind: 'name', text, reach: 'global', start: 0, end: 0 };
    const expression = /^[a-z_]\w*$/i.test(text) ? parseConstant(pass, String(given)) : undefined;
    const value = expression && evaluate(pass, expression);
    if (value && isKnown(value)) {
      // ACME does not take leading zeros on its command line as a size.
      define(pass, name, isNumber(value) ? withFlags(value, value.flags & ~FLAG.FORCE) : value, 0, true);
    } else {
      pass.error(
        `cannot define ${text}=${given}: expected a name and a number, such as DEBUG=1`,
        name,
        `define-${text}`,
      );
      pass.job.excusedNames.add(text);
    }
  }
}

function parseConstant(pass: Pass, text: string): Expression | undefined {
  const scanner = new Scanner(text, pass.job.dialect, false);
  try {
    const expression = parseExpression(scanner);
    let hasNames = false;
    walkExpression(expression, (part) => {
      hasNames ||= part.kind === 'name';
      part.start = part.end = 0;
    });
    return scanner.peek() === '\n' && !hasNames ? expression : undefined;
  } catch (fault) {
    if (fault instanceof Fault) return undefined;
    throw fault;
  }
}
