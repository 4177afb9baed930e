import type { Expression, PrintItem } from '../../../basic/syntax/tree';
import { BLOAD_STATEMENTS } from '../../../c64/bload-statements';
import { COMMAND_CHANNEL } from '../../../c64/dos-commands';
import { LOAD_CHANNEL, SAVE_CHANNEL } from '../../../c64/dos-name-parser';
import type { Analysis } from '../analysis';
import { groupBy } from '../group-by';
import type { Placed } from '../line';
import { SentText } from './sent-text';

const FIRST_DRIVE = 8;
const CHANNEL_MASK = 0x0f;

/** A statement that sends a command or a file name to a drive. */
export interface DosUse extends Placed {
  kind: 'command' | 'name';
  sent: SentText;
  /** The secondary address, if it is known. */
  channel?: number;
}

export interface Open extends Placed {
  /** The logical file's number, or else the variable that holds it. */
  file?: number | string;
  mayBeDrive: boolean;
  channel?: number;
  name?: Expression;
}

interface DriveTraffic {
  opens: Open[];
  uses: DosUse[];
}

const known = new WeakMap<Analysis, DriveTraffic>();

function trafficOf(analysis: Analysis): DriveTraffic {
  const traffic = known.get(analysis) ?? findTraffic(analysis);
  known.set(analysis, traffic);
  return traffic;
}

export const dosUses = (analysis: Analysis): DosUse[] => trafficOf(analysis).uses;
export const opensOf = (analysis: Analysis): Open[] => trafficOf(analysis).opens;

function findTraffic({ statements, constants }: Analysis): DriveTraffic {
  const fileOf = (file?: Expression): Open['file'] =>
    constants.integer(file) ?? (file?.kind === 'variable' ? file.key : undefined);
  const mayBeDrive = (device?: Expression): boolean =>
    device !== undefined && (constants.integer(device) ?? FIRST_DRIVE) >= FIRST_DRIVE;
  const isCommandChannel = (open: Open): boolean => open.mayBeDrive && open.channel === COMMAND_CHANNEL;

  const opens = statements.flatMap((placed): Open[] => {
    if (placed.statement.kind !== 'command' || placed.statement.keyword !== 'OPEN') return [];
    const [file, device, secondary, name] = placed.statement.arguments;
    const address = constants.integer(secondary);
    return [
      {
        ...placed,
        file: fileOf(file),
        mayBeDrive: mayBeDrive(device),
        channel: address && address & CHANNEL_MASK,
        name,
      },
    ];
  });
  const openOf = new Map(opens.map((open) => [open.statement, open]));
  const opensByLine = groupBy(opens, ({ line }) => line);
  const isAlwaysCommand = new Map(
    Array.from(
      groupBy(opens, ({ file }) => file),
      ([file, same]) => [file, same.every(isCommandChannel)],
    ),
  );

  /** A number that is opened in several ways counts only after an OPEN on its own line. One never opened, if it is 15. */
  function printsCommand({ line, statement }: Placed, file: Open['file']): boolean {
    if (file === undefined) return false;
    const onLine = opensByLine
      .get(line)
      ?.findLast((open) => open.file === file && open.statement.start < statement.start);
    return onLine ? isCommandChannel(onLine) : (isAlwaysCommand.get(file) ?? file === COMMAND_CHANNEL);
  }

  function useOf(placed: Placed): DosUse[] {
    const { statement } = placed;
    const use = (channel: number | undefined, items: PrintItem[]): DosUse[] => {
      if (items.length === 0 || items[0].kind === 'missing') return [];
      const sent = new SentText(items, constants, statement.kind === 'print');
      return [{ ...placed, kind: channel === COMMAND_CHANNEL ? 'command' : 'name', channel, sent }];
    };
    const open = openOf.get(statement);
    if (open) return open.mayBeDrive && open.name ? use(open.channel, [open.name]) : [];
    if (statement.kind === 'print') {
      const isCommand = statement.keyword === 'PRINT#' && printsCommand(placed, fileOf(statement.file));
      return isCommand ? use(COMMAND_CHANNEL, statement.items) : [];
    }
    if (statement.kind === 'command' && ['LOAD', 'SAVE', 'VERIFY'].includes(statement.keyword)) {
      const [name, device] = statement.arguments;
      return mayBeDrive(device) ? use(statement.keyword === 'SAVE' ? SAVE_CHANNEL : LOAD_CHANNEL, [name]) : [];
    }
    if (statement.kind !== 'bload' || !statement.form) return [];
    const [first] = BLOAD_STATEMENTS[statement.form].parameters;
    const hasName = typeof first === 'object' && first.type === 'string';
    return hasName
      ? use(statement.word === 'BSAVE' ? SAVE_CHANNEL : LOAD_CHANNEL, statement.arguments.slice(0, 1))
      : [];
  }

  return { opens, uses: statements.flatMap(useOf) };
}
