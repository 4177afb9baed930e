import type { Color, ColorInformation, ColorPresentation, Range } from 'vscode-languageserver';
import { locate } from '../../basic/source/tokenize-line';
import { CONTROL_CODES, repeatedControlCode } from '../../c64/control-codes';
import { PALETTE } from '../../c64/palette';
import { rangeOf } from '../workspace';
import { pokedColors } from './addresses';
import type { Line } from './line';
import type { View } from './view';

const CODE_COLORS = new Map(CONTROL_CODES.map(({ code, color }) => [code, color]));
const COLORS: Color[] = PALETTE.map(({ rgb }) => ({
  red: (rgb >> 16) / 0xff,
  green: ((rgb >> 8) & 0xff) / 0xff,
  blue: (rgb & 0xff) / 0xff,
  alpha: 1,
}));

function colorCodesIn(line: Line): ColorInformation[] {
  return line.bytes.flatMap((byte, start) => {
    const index = CODE_COLORS.get(byte);
    const isFirst = line.text[line.starts[start]] === '{' && line.starts[start - 1] !== line.starts[start];
    return index !== undefined && isFirst
      ? { color: COLORS[index], range: rangeOf(locate(line, { start, end: start + 1 })) }
      : [];
  });
}

/** Colour codes, and numbers that are poked as colours. */
export function colors({ analysis, path }: View): ColorInformation[] {
  return analysis
    .linesIn(path)
    .flatMap((line) => [
      ...colorCodesIn(line),
      ...pokedColors(line, analysis.constants).flatMap((poked) =>
        poked.kind === 'number' ? { color: COLORS[poked.value & 0x0f], range: rangeOf(locate(line, poked)) } : [],
      ),
    ]);
}

/** The nearest of the sixteen colours, written as the text that it replaces is. */
export function colorPresentations({ document }: View, { red, green, blue }: Color, range: Range): ColorPresentation[] {
  const distances = COLORS.map((color) => Math.hypot(color.red - red, color.green - green, color.blue - blue));
  const index = distances.indexOf(Math.min(...distances));
  const text = document.getText(range);
  const { count = 1 } = repeatedControlCode(text.slice(1, -1)) ?? {};
  const newText = text.startsWith('{') ? `{${count === 1 ? '' : `${count} `}${PALETTE[index].name}}` : String(index);
  return [{ label: `${index}, ${PALETTE[index].name}`, textEdit: { range, newText } }];
}
