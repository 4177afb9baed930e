import { MNEMONIC_SYNTAX } from '../../assembler/cpus/cpus';
import { type DirectiveName, DIRECTIVES } from '../../assembler/syntax/directives';
import { hex, hexByte } from '../../c64/hex';
import { MNEMONICS } from '../../c64/mnemonics';
import { ADDRESSING_MODES, type Opcode, OPCODES } from '../../c64/opcodes';
import { codeBlock, plain } from '../markdown';
import type { Occurrence } from './name-index';

const MAX_COMMENT_LINES = 12;
const MAX_LINE_SHOWN = 200;

/** ACME's other names for undocumented opcodes. */
const SYNONYMS: Record<string, string> = { dop: 'nop', top: 'nop', asr: 'alr' };

export function mnemonicSummary(mnemonic: string): string {
  return MNEMONICS[mnemonic]?.description ?? `An instruction of \`!cpu ${MNEMONIC_SYNTAX.get(mnemonic)?.cpu}\`.`;
}

/** `used` is the opcode that was assembled, which stands out in the table. */
export function mnemonicHelp(written: string, used?: number): string {
  const mnemonic = used === undefined ? written : (SYNONYMS[written] ?? written);
  const title = `**${written.toUpperCase()}**: ${mnemonicSummary(mnemonic)}`;
  const all = OPCODES.filter((opcode) => opcode.mnemonic === mnemonic);
  const preferredFor = ({ mode }: Opcode): Opcode => {
    const alike = all.filter((opcode) => opcode.mode === mode);
    return alike.find(({ undocumented }) => !undocumented) ?? alike[0];
  };
  const opcodes = all.filter((opcode) => opcode === preferredFor(opcode));
  if (opcodes.length === 0) return title;
  const rows = opcodes.map((opcode) => {
    const cells = [`\`${formOf(opcode)}\``, hexByte(opcode.code), opcode.size, cyclesOf(opcode)];
    return `| ${cells.map((cell) => (opcode.code === used ? `**${cell}**` : cell)).join(' | ')} |`;
  });
  const notes = [
    `Flags changed: ${[...MNEMONICS[mnemonic].flags].join(' ') || 'none'}.`,
    opcodes[0].mode === 'relative' && 'One more cycle if taken, and another if it then crosses a page.',
    opcodes.some((opcode) => opcode.pageCrossPenalty && opcode.mode !== 'relative') &&
      '+1 is for an index that crosses a page.',
    all.every((opcode) => opcode.undocumented) && 'Undocumented: it needs `!cpu 6510`.',
  ];
  const table = ['| Form | Opcode | Bytes | Cycles |', '|:--|:--|--:|:--|', ...rows].join('\n');
  return [title, notes.filter(Boolean).join(' '), table].join('\n\n');
}

function formOf({ mnemonic, mode, size }: Opcode): string {
  const { prefix, suffix } = ADDRESSING_MODES[mode];
  const operand = mode === 'relative' ? 'label' : size === 3 ? '$nnnn' : '$nn';
  return size === 1 ? mnemonic : `${mnemonic} ${prefix}${operand}${suffix}`;
}

function cyclesOf({ cycles, mode, pageCrossPenalty }: Opcode): string {
  if (mode === 'relative') return '2-4';
  return cycles === 0 ? 'endless' : `${cycles}${pageCrossPenalty ? '+1' : ''}`;
}

export function directiveHelp(name: DirectiveName): string {
  const { usage, description, aliases } = DIRECTIVES[name];
  const others = aliases.length ? ` Also written ${aliases.map((alias) => `\`!${alias}\``).join(', ')}.` : '';
  return `${codeBlock(`!${name} ${usage}`.trim(), 'acme')}\n\n${description}${others}`;
}

/** `$20 = 32 = %00100000` */
export function numberForms(value: number): string {
  if (!Number.isSafeInteger(value) || value < 0) return `${value}`;
  return [hex(value), value, ...(value <= 0xff ? [`%${value.toString(2).padStart(8, '0')}`] : [])].join(' = ');
}

/** The comment beside a definition, or else the comment lines just above it, in Markdown. */
export function commentOn({ file, name, statement }: Occurrence): string | undefined {
  const lineText = (index: number): string => file.text.slice(file.lineStarts[index], file.lineEnd(index));
  const commentIn = (text: string): string | undefined =>
    /^[ \t:{]*(?:;+|\/\/)(.*)/.exec(text.slice(0, MAX_LINE_SHOWN))?.[1].trim();
  const line = file.lineIndexAt(name.start);
  const end = statement.kind === 'macro' ? statement.body.start : statement.end;
  const beside = commentIn(file.text.slice(end, file.lineEnd(line)));
  const comments = beside ? [beside] : [];
  for (let above = line - 1; !beside && above >= 0 && comments.length < MAX_COMMENT_LINES; above--) {
    const comment = commentIn(lineText(above));
    if (comment === undefined) break;
    comments.unshift(comment);
  }
  return plain(comments.filter((comment) => /[\p{L}\d]/u.test(comment)).join('\n')) || undefined;
}
