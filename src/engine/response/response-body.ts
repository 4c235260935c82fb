import type { Binding } from '../../bind/binder.js';
import { project } from '../../bind/project.js';
import { type CodecContext, codecFor } from '../../codec/codec.js';
import { jsonCodec } from '../../codec/json.js';
import { BYTES_TYPE, includes, isConcrete, JSON_TYPE, mediaType, type MediaType } from '../../http/media-type.js';
import { lazy } from '../../http/remember.js';
import type { Content } from '../../spec/contract.js';
import type { Limits } from '../../spec/settings.js';
import { contentTypeHeader } from './offers.js';
import type { AnswerHeaders } from '../outcome.js';
import { checkBody } from './response-check.js';
import type { Runtime } from '../runtime.js';

/** Encodes a body as one media type, which it adds to `headers` unless the handler has chosen one. */
export type WriteBody = (value: unknown, headers: AnswerHeaders) => string | Uint8Array;

const TEXT_TYPE = mediaType('text/plain');

function encoderFor(
  context: CodecContext,
  binding: Binding,
  { codecs }: Runtime,
): (value: unknown) => string | Uint8Array {
  const codec = codecFor(codecs, context.type, 'encode');
  if (codec === jsonCodec) {
    const write = binding.writer();
    return (value) => write(value) ?? 'null';
  }
  return (value) => {
    if (codec?.encode) return codec.encode(project(binding.shape, value), context);
    if (typeof value === 'string') return value;
    throw new TypeError(
      `No codec writes ${context.type.essence}. Return bytes or text, or add a codec to routebook.ts.`,
    );
  };
}

export function bodyWriter(
  { type, schema }: Content,
  view: string | undefined,
  limits: Limits,
  runtime: Runtime,
): WriteBody {
  const binding = runtime.binder.response(schema, view);
  const as = (sent: MediaType): (() => { header: string; encode: (value: unknown) => string | Uint8Array }) =>
    lazy(() => ({
      header: contentTypeHeader(sent),
      encode: encoderFor({ type: sent, schema, schemas: runtime.binder.schemas, limits }, binding, runtime),
    }));
  // A range is no Content-Type: the value then decides.
  const data = as(isConcrete(type) ? type : JSON_TYPE);
  const text = isConcrete(type) || !includes(type, TEXT_TYPE) ? data : as(TEXT_TYPE);
  const bytesHeader = contentTypeHeader(isConcrete(type) ? type : BYTES_TYPE);

  return (value, headers) => {
    if (value instanceof Uint8Array) {
      headers['content-type'] ??= bytesHeader;
      return value;
    }
    if (runtime.validateResponses) checkBody(binding, value);
    const { header, encode } = typeof value === 'string' ? text() : data();
    headers['content-type'] ??= header;
    return encode(value);
  };
}
