import type { SourceLocation } from '../../source/diagnostic';
import type { Profile, ProfileNode } from './profiler';

export interface ProfileSummary {
  cycles: number;
  /** The costliest first. `totalCycles` includes what a routine calls. */
  routines: { name: string; location?: SourceLocation; selfCycles: number; totalCycles: number }[];
  lines: { file: string; line: number; cycles: number }[];
}

function allNodes(node: ProfileNode): ProfileNode[] {
  return [node, ...[...node.children.values()].flatMap(allNodes)];
}

export function summarize({ root, cycles }: Profile): ProfileSummary {
  const routines = new Map<string, ProfileSummary['routines'][number]>();
  const lines = new Map<string, ProfileSummary['lines'][number]>();
  const visit = (node: ProfileNode, callers: readonly string[]): number => {
    const { name, location, selfCycles } = node;
    const total = [...node.children.values()].reduce(
      (sum, child) => sum + visit(child, [...callers, name]),
      selfCycles,
    );
    const routine = routines.get(name) ?? { name, location, selfCycles: 0, totalCycles: 0 };
    routine.selfCycles += selfCycles;
    if (!callers.includes(name)) routine.totalCycles += total;
    routines.set(name, routine);
    for (const [{ file, line }, spent] of node.lines) {
      lines.set(`${file}:${line}`, { file, line, cycles: spent + (lines.get(`${file}:${line}`)?.cycles ?? 0) });
    }
    return total;
  };
  for (const child of root.children.values()) visit(child, []);
  return {
    cycles,
    routines: [...routines.values()].sort((a, b) => b.selfCycles - a.selfCycles),
    lines: [...lines.values()].sort((a, b) => b.cycles - a.cycles),
  };
}

/** Chrome's `.cpuprofile`, with one cycle written as one microsecond. Each routine's cycles are gathered in one sample. */
export function toCpuProfile({ root, cycles }: Profile, urlOf: (file: string) => string): object {
  const nodes = allNodes(root);
  const ids = new Map(nodes.map((node, index) => [node, index + 1]));
  const sampled = nodes.filter(({ selfCycles }) => selfCycles > 0);
  const ticksOf = ({ lines, location }: ProfileNode): { line: number; ticks: number }[] => {
    const byLine = new Map<number, number>();
    for (const [{ file, line }, spent] of lines) {
      // The format has lines only in the routine's own file, so those of a macro elsewhere count at its first.
      const own = file === location?.file ? line : (location?.line ?? line);
      byLine.set(own, (byLine.get(own) ?? 0) + spent);
    }
    return [...byLine].map(([line, ticks]) => ({ line, ticks }));
  };
  return {
    nodes: nodes.map((node) => ({
      id: ids.get(node),
      callFrame: {
        functionName: node.name,
        scriptId: '0',
        url: node.location ? urlOf(node.location.file) : '',
        lineNumber: (node.location?.line ?? 0) - 1,
        columnNumber: (node.location?.column ?? 0) - 1,
      },
      hitCount: node.selfCycles,
      children: [...node.children.values()].map((child) => ids.get(child)),
      positionTicks: ticksOf(node),
    })),
    startTime: 0,
    endTime: cycles,
    // A sample lasts until the next, so one more ends the last.
    samples: [...sampled, root].map((node) => ids.get(node)),
    timeDeltas: [0, ...sampled.map(({ selfCycles }) => selfCycles)],
  };
}
