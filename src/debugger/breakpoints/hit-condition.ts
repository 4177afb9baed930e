import { UserError } from '../../source/errors';

const TESTS: Record<string, (count: number, limit: number) => boolean> = {
  '': (count, limit) => count === limit,
  '=': (count, limit) => count === limit,
  '==': (count, limit) => count === limit,
  '>': (count, limit) => count > limit,
  '>=': (count, limit) => count >= limit,
  '<': (count, limit) => count < limit,
  '<=': (count, limit) => count <= limit,
  '%': (count, limit) => count % limit === 0,
};

const MAX_REMEMBERED_HITS = 1_000_000;

/** Counts a breakpoint's hits by the cycle of each, so that a hit keeps its number however often time is rewound. */
export class HitCounter {
  private readonly test: (count: number) => boolean;
  private cycles: number[] = [];
  private forgotten = 0;
  private countedBackwards = 0;

  constructor(condition: string) {
    const [, operator = '', limit] = /^\s*(==?|[<>]=?|%)?\s*(\d+)\s*$/.exec(condition) ?? [];
    if (!limit || (operator === '%' && !Number(limit))) {
      throw new UserError(`"${condition}" is not a hit count: write 5, >=5, <5 or %5`);
    }
    this.test = (count) => TESTS[operator](count, Number(limit));
  }

  forwards(cycle: number): boolean {
    const { cycles } = this;
    while (cycles.length && cycles[cycles.length - 1] >= cycle) cycles.pop();
    cycles.push(cycle);
    this.countedBackwards = 0;
    if (cycles.length > MAX_REMEMBERED_HITS) this.forgotten += cycles.splice(0, MAX_REMEMBERED_HITS / 2).length;
    return this.test(this.forgotten + cycles.length);
  }

  /** Hits from before the breakpoint was set have no number, so they are counted in the order they are met. */
  backwards(cycle: number): boolean {
    const { cycles } = this;
    while (cycles.length && cycles[cycles.length - 1] > cycle) cycles.pop();
    return this.test(cycles.at(-1) === cycle ? this.forgotten + cycles.length : ++this.countedBackwards);
  }
}
