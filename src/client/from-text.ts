// The server converts text by this rule, and so the client knows what will become of the text that it sends.
import type { TextShape } from './endpoint.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const WHOLE = /^[+-]?\d{1,308}$/;
const BOOLEANS = new Map(
  Object.entries({ true: true, on: true, yes: true, 1: true, false: false, off: false, no: false, 0: false }),
);

/**
 * Converts strictly, to the type that a loose shape asks for. Text that does not convert stays as it is,
 * and the validator then says what was expected.
 */
export function fromText(shape: Pick<TextShape, 'types' | 'native'>, text: string): unknown {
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
