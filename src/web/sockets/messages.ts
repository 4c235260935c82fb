// From frames to checked values, and back.
import type { Binder } from '../../bind/binder.js';
import { demoteBigints, project } from '../../bind/project.js';
import { hasBigint, parseJson } from '../../codec/json.js';
import { messageOf } from '../../http/data.js';
import type { Schema } from '../../spec/schema.js';
import type { Limits } from '../../spec/settings.js';
import { framingOf } from '../../spec/sockets.js';
import { CLOSE } from './close-codes.js';

/** A valid message, or how to close the socket for one that is not. */
export type ReadMessage = (data: Buffer, isBinary: boolean) => { message: unknown } | { code: number; reason: string };
export type WriteMessage = (message: unknown) => string | Uint8Array;

const describeFault = ({ pointer = '', detail = 'is not valid' } = {}): string => `${pointer} ${detail}`.trim();

export function messageReader(schema: Schema | undefined, { depth }: Limits, binder: Binder): ReadMessage {
  if (schema === undefined) return () => ({ code: CLOSE.unsupportedData, reason: 'This socket takes no messages.' });
  const framing = framingOf(schema, binder.schemas);
  const { shape, validator, projector } = binder.request(schema);
  const isExact = hasBigint(schema, binder.schemas);

  function decode(data: Buffer): unknown {
    if (framing !== 'json') return framing === 'bytes' ? data : data.toString();
    const value = parseJson(data.toString(), depth, isExact);
    return isExact ? demoteBigints(shape.loose(), value) : value;
  }

  return (data, isBinary) => {
    if (isBinary !== (framing === 'bytes'))
      return { code: CLOSE.unsupportedData, reason: `This socket takes ${isBinary ? 'text' : 'binary'} messages.` };
    try {
      const value = decode(data);
      if (validator().accepts(value)) return { message: projector()(value) };
      return { code: CLOSE.invalidData, reason: `Invalid message: ${describeFault(validator().faults(value)[0])}.` };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return { code: CLOSE.invalidData, reason: `Invalid message: ${messageOf(error)}.` };
    }
  };
}

export function messageWriter(schema: Schema | undefined, binder: Binder): WriteMessage {
  const framing = framingOf(schema ?? false, binder.schemas);
  const { shape, validator, writer } = binder.response(schema ?? false);
  return (message) => {
    if (schema === undefined) throw new TypeError('This socket sends no messages. Describe them under socket.send.');
    const plain = project(shape, message);
    if (!validator().accepts(plain))
      throw new TypeError(`A socket's message breaks the contract: ${describeFault(validator().faults(plain)[0])}.`);
    return framing === 'json' ? (writer()(message) ?? 'null') : (plain as string | Uint8Array);
  };
}
