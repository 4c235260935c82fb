import { invalidBody } from '../http/failures.js';
import type { MediaType } from '../http/media-type.js';
import { decodeText } from '../http/text.js';
import type { Codec } from './codec.js';

/** Throws a Problem if the bytes are not text in the type's charset. */
export function bodyText(bytes: Uint8Array, type: MediaType): string {
  const charset = type.parameters.get('charset');
  const text = decodeText(bytes, charset);
  if (text === undefined) throw invalidBody(`is not valid ${charset ?? 'UTF-8'}; name its charset in Content-Type`);
  return text;
}

export const textCodec: Codec = {
  mediaTypes: ['text/*'],
  decode: (bytes, { type }) => bodyText(bytes, type),
  encode(value, { type }) {
    if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value))
      throw new TypeError(`No codec writes an object as ${type.essence}. Return text, or add a codec.`);
    return String(value);
  },
};
