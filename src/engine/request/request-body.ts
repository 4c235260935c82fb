import type { Input } from '../../bind/parameters.js';
import { demoteBigints } from '../../bind/project.js';
import { type CodecContext, codecFor } from '../../codec/codec.js';
import { hasBigint } from '../../codec/json.js';
import { messageOf } from '../../http/data.js';
import { invalidBody } from '../../http/failures.js';
import type { MaybePromise } from '../../http/maybe-promise.js';
import { BYTES_TYPE, includes, type MediaType, parseMediaType } from '../../http/media-type.js';
import { type InputError, Problem } from '../../http/problem.js';
import { lazy, remember } from '../../http/remember.js';
import { unsupportedMediaType } from '../../match/refusal.js';
import type { RequestBody, Route } from '../../spec/contract.js';
import { isBinary } from '../../spec/implied-types.js';
import type { Schema } from '../../spec/schema.js';
import type { LiveExchange } from '../live-exchange.js';
import { bodyTooLarge, readAll } from './read-body.js';
import type { Runtime } from '../runtime.js';

/** Adds the body to `input`, and what is wrong with it to `errors`. Throws or rejects with a Problem if it cannot be read. */
export type BindBody = (exchange: LiveExchange, input: Input, errors: InputError[]) => MaybePromise<void>;

const MISSING: InputError = { in: 'body', pointer: '', detail: 'is required' };

function decoderFor(context: CodecContext, { codecs }: Runtime): ((bytes: Buffer) => unknown) | undefined {
  if (isBinary(context.schema, context.schemas)) return (bytes) => bytes;
  const codec = codecFor(codecs, context.type, 'decode');
  return (
    codec &&
    ((bytes) => {
      try {
        return codec.decode?.(bytes, context);
      } catch (error) {
        throw error instanceof Problem
          ? error
          : invalidBody(`is not valid ${context.type.essence} (${messageOf(error)})`);
      }
    })
  );
}

function valueBinder(
  route: Route,
  body: RequestBody,
  type: MediaType,
  schema: Schema,
  runtime: Runtime,
): BindBody | undefined {
  const { binder } = runtime;
  const { limits } = route;
  const decode = decoderFor({ type, schema, schemas: binder.schemas, limits }, runtime);
  const whole = binder.request(schema);
  // Defaults in a partial update would reset what is stored.
  const partial = lazy(() => binder.request(schema, false));
  const isExact = hasBigint(schema, binder.schemas);

  return (
    decode &&
    (async (exchange, input, errors) => {
      if (Number(exchange.field('content-length')) > limits.body) throw bodyTooLarge(limits.body);
      const bytes = await readAll(exchange.transport.body(), limits.body);
      if (bytes.length === 0) return void (body.required && errors.push(MISSING));
      const value = isExact ? demoteBigints(whole.shape.loose(), decode(bytes)) : decode(bytes);
      const { accepts, faults } = whole.validator();
      if (accepts(value)) input.body = (exchange.method === 'PATCH' ? partial() : whole).projector()(value);
      else for (const { pointer, detail } of faults(value)) errors.push({ in: 'body', pointer, detail });
    })
  );
}

/** Gives the binder for a request's Content-Type, or the 415 if the route takes no such body. */
export function bodyBinders(
  route: Route,
  body: RequestBody,
  runtime: Runtime,
): (exchange: LiveExchange) => BindBody | Problem {
  const supported = body.content.map(({ type }) => ({ type, negated: false }));
  const absent: BindBody = (_exchange, _input, errors) => void (body.required && errors.push(MISSING));
  const binderFor = remember((header) => {
    const type = header ? parseMediaType(header) : BYTES_TYPE;
    const content = type && body.content.find((offer) => includes(offer.type, type));
    return content && valueBinder(route, body, type, content.schema, runtime);
  });
  return (exchange) =>
    exchange.hasBody
      ? (binderFor(exchange.field('content-type') ?? '') ?? unsupportedMediaType(exchange, supported))
      : absent;
}
