import { spellingOf } from '../../basic/source/tokenize-line';
import { decodeText } from '../../source/text';
import type { Analysis } from './analysis';
import type { Placed } from './line';

/** Statements of GW-BASIC, QBasic, Visual Basic, Applesoft, Simons' BASIC and Commodore's later versions. */
const FOREIGN_WORDS = `
  BANK BEEP BEGIN BEND BORDER BOX CALL CASE CHAR CIRCLE CLS COLOR COLOUR CONST CURSOR DCLOSE DECLARE DEFINT DLOAD DO DOPEN
  DRAW DSAVE ELSE ENDIF ENVELOPE EXEC EXIT FAST FUNCTION GETKEY GRAPHIC HIRES HOME HPLOT HTAB INK KEY LINE LOCATE LOOP
  MOVSPR MULTI PAINT PAPER PAUSE PLAY PLOT PROC PSET RANDOMIZE REPEAT SCNCLR SCREEN SELECT SLEEP SLOW SOUND SPRITE SUB
  SWAP TEMPO TRAP UNTIL VOL VPOKE VTAB WEND WHILE WIDTH WINDOW`;
const FOREIGN_STATEMENT = new RegExp(`^(${FOREIGN_WORDS.trim().split(/\s+/).join('|')})(?![a-z]|[\\d$%\\s]*=)`, 'i');
const STRUCTURED =
  /^\s*(?:attribute vb_|option explicit|end (?:sub|function|select|type)\b|dim (?:shared )?\w+ as \w)/i;
/** C64Studio names the dialect in a file's first line. */
const STUDIO_HEADER = /^#\w+\.MetaData\.BASIC:\d*,([^,\n]+)/;

const MIN_FOREIGN_WORDS = 3;
const MIN_UNKNOWN_WORDS = 5;
const MIN_FAULTY_LINES = 10;
const MIN_FAULTY_SHARE = 0.4;

/** The statement of another BASIC that this one is, in upper case. */
export function foreignWord({ line, statement }: Placed): string | undefined {
  const isBare = statement.kind === 'assign' && statement.end === statement.target?.end;
  return statement.syntaxError || isBare
    ? FOREIGN_STATEMENT.exec(spellingOf(line, statement))?.[1].toUpperCase()
    : undefined;
}

/** The word that starts a statement which is no assignment after all, such as `VOLUME 15`. */
function unknownWord({ line, statement }: Placed): string | undefined {
  if (statement.kind !== 'assign' || !statement.syntaxError) return undefined;
  return /^[a-z]{3,}(?![^=]*=)/i.exec(spellingOf(line, statement))?.[0].toUpperCase();
}

/** Whether the program is plainly in another BASIC. A letter-case directive says that it is not. */
export function isForeign({ root, options, program, lines, statements }: Analysis): boolean {
  const faulty = lines.filter(({ parsed }) => parsed.problems.length > 0);
  if (!faulty.length || program.files.some(({ decidedBy }) => decidedBy === 'directive')) return false;
  const declared = STUDIO_HEADER.exec(decodeText(options.files.read(root) ?? new Uint8Array()).text)?.[1];
  // Alone on a line, a word such as CLS or WEND reads as a label.
  const labels = [...program.labels.keys()].filter((name) => ['CLS', 'WEND', 'ELSE', 'ENDIF'].includes(name));
  const foreign = new Set([...labels, ...statements.flatMap((placed) => foreignWord(placed) ?? [])]);
  const unknown = new Set([...foreign, ...statements.flatMap((placed) => unknownWord(placed) ?? [])]);
  return (
    (declared !== undefined && declared.trim() !== 'BASIC V2') ||
    faulty.some(({ text }) => STRUCTURED.test(text)) ||
    foreign.size >= MIN_FOREIGN_WORDS ||
    unknown.size >= MIN_UNKNOWN_WORDS ||
    (faulty.length >= MIN_FAULTY_LINES && faulty.length >= MIN_FAULTY_SHARE * lines.length)
  );
}
