import { isObject, mapMembers } from '../http/data.js';
import { STRING_FORMATS } from '../spec/shorthand.js';
import type { Shape } from './shape.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const WHOLE = /^[+-]?\d{1,308}$/;
const BOOLEANS = new Map(
  Object.entries({ true: true, on: true, yes: true, 1: true, false: false, off: false, no: false, 0: false }),
);

export function allowsText({ types }: Shape): boolean {
  return types.length === 0 || types.includes('string');
}

/** Whether an empty text is a value. For all but plain strings it means that the value is missing. */
export function allowsEmptyText(shape: Shape): boolean {
  return allowsText(shape) && !shape.native && !STRING_FORMATS.includes(shape.format ?? '');
}

/**
 * Converts strictly, to the type that a loose shape asks for. Text that does not convert stays as it is,
 * and the validator then says what was expected.
 */
export function fromText(shape: Shape, text: string): unknown {
  const { types } = shape;
  if (types.includes('integer') && DECIMAL.test(text)) {
    const number = Number(text);
    if (shape.native === 'bigint' && !Number.isSafeInteger(number) && WHOLE.test(text)) return BigInt(text);
    // Where text is allowed too, only what reads back the same is a number: `007` is not.
    if (
      !types.includes('string') ||
      (String(number) === text && (types.includes('number') || Number.isSafeInteger(number)))
    )
      return number;
  }
  if (!types.includes('boolean')) return text;
  return types.includes('string') && text !== 'true' && text !== 'false'
    ? text
    : (BOOLEANS.get(text.toLowerCase()) ?? text);
}

/** As `fromText`, throughout a value that was decoded from a format in which everything is text. */
export function fromTexts(shape: Shape | undefined, value: unknown): unknown {
  if (!shape) return value;
  if (typeof value === 'string') return fromText(shape, allowsText(shape) ? value : value.trim());
  if (Array.isArray(value)) return value.map((item, index) => fromTexts(shape.item(index), item));
  if (!isObject(value)) return value;
  return mapMembers(value, (inner, name) => fromTexts(shape.members.get(name)?.shape() ?? shape.other?.(name), inner));
}
