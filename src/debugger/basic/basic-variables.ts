import { compileExpression } from '../../basic/expression';
import { pokesToAssign } from '../../inspect/basic/edits';
import { numberText } from '../../inspect/basic/number-text';
import { readValue, type ValuePlace, valueText } from '../../inspect/basic/values';
import { type BasicArray, elementPlace, indexesAt, readArrays, readVariables } from '../../inspect/basic/variables';
import type { Context } from '../context';
import type { MachineView } from '../target';
import { paged, type Variable } from '../variables/variable';
import { type BasicResult, evaluateBasic } from './evaluate';

export function basicValue(text: string, { basic }: Context, view: MachineView): BasicResult {
  return evaluateBasic(text, { ram: view.ram, peek: view.peek, roms: view.roms, letterCase: basic.letterCase });
}

/** A BASIC expression's value. The bare name of an array, or `name()`, gives the whole array. */
export function basicExpression(text: string, context: Context, view: MachineView): Variable {
  const array = arrayNamed(text, context, view);
  if (array) return arrayVariable(context, view, array);
  const result = basicValue(text, context, view);
  const name = text.trim();
  return result.place
    ? storedVariable(context, view, name, result.place)
    : { name, value: valueText(result, context.basic.letterCase) };
}

/** The variables by their full names in the source, and then the arrays. */
export function basicVariables(context: Context): Variable[] {
  const { view, basic } = context;
  const loops = basic.frames(view).flatMap((frame) => (frame.kind === 'for' ? [frame] : []));
  const simple = readVariables(view.peekRam).map((stored) => {
    const variable = storedVariable(context, view, basic.spelling(stored.key), stored);
    const loop = loops.find((frame) => frame.variable.address === stored.address);
    const description = loop
      ? `counts to ${numberText(loop.limit)} in steps of ${numberText(loop.step)}`
      : variable.description;
    // BASIC tells names apart by their first two characters, so several may be one variable.
    return { ...variable, name: basic.spellings(stored.key).join(' / '), description };
  });
  const byName = (a: Variable, b: Variable): number => a.name.localeCompare(b.name);
  return [
    ...simple.sort(byName),
    ...readArrays(view.peekRam)
      .map((array) => arrayVariable(context, view, array))
      .sort(byName),
  ];
}

function storedVariable(context: Context, view: MachineView, name: string, place: ValuePlace): Variable {
  const value = readValue(view.peekRam, place);
  return {
    name,
    value: valueText(value, context.basic.letterCase),
    description: value.type === 'string' ? `string of length ${value.bytes.length}` : place.type,
    expression: name,
    address: value.type === 'string' ? value.address : place.address,
    storage: { kind: 'variable', name },
    assign(text) {
      const wanted = basicValue(text, context, view);
      const pokes = pokesToAssign(view.peekRam, place, wanted.type === 'number' ? wanted.value : wanted.bytes);
      return pokes.map(({ address, value }) => ({ kind: 'poke', space: 'ram', address, bytes: [value] }));
    },
  };
}

function arrayVariable(context: Context, view: MachineView, array: BasicArray): Variable {
  const name = context.basic.spelling(array.key);
  const element = (position: number): Variable => {
    const indexes = indexesAt(array, position);
    const variable = storedVariable(context, view, `${name}(${indexes})`, elementPlace(array, indexes) ?? array);
    return { ...variable, name: `(${indexes})` };
  };
  const elements = paged(array.length, element);
  const head = elements.children?.(0, 8).map(({ value }) => value) ?? [];
  return {
    name: `${name}()`,
    value: `(${array.dimensions.map((size) => size - 1)}): ${head.join(', ')}${array.length > head.length ? ', …' : ''}`,
    description: `${array.type} array`,
    expression: `${name}()`,
    address: array.address,
    ...elements,
  };
}

function arrayNamed(text: string, { basic }: Context, view: MachineView): BasicArray | undefined {
  const [, name, brackets] = /^\s*([a-z][a-z\d]*[$%]?)\s*(\(\s*\))?\s*$/i.exec(text) ?? [];
  const key = name === undefined ? undefined : compileExpression(name, basic.letterCase).names[0]?.key;
  const isSimple = !brackets && readVariables(view.peekRam).some((variable) => variable.key === key);
  return key === undefined || isSimple ? undefined : readArrays(view.peekRam).find((array) => array.key === `${key}(`);
}
