// A body that is held in memory whole, and decoded by a codec.
import { fromTexts } from '../../bind/from-text.js';
import { demoteBigints } from '../../bind/project.js';
import { xmlCodec } from '../../codec/built-in.js';
import { codecFor } from '../../codec/codec.js';
import { hasBigint, jsonCodec } from '../../codec/json.js';
import { bodyText, isTextSchema, textCodec } from '../../codec/text.js';
import { messageOf } from '../../http/data.js';
import { invalidBody } from '../../http/failures.js';
import { andThen, isPromise } from '../../http/maybe-promise.js';
import { Problem } from '../../http/problem.js';
import { isBinary } from '../../spec/implied-types.js';
import { typesOf } from '../../spec/schema.js';
import { admitter, type BindBody, type BodyPlan, MISSING } from './body-plan.js';
import { readBody } from './read-body.js';

function decoderFor({ route, type, schema, runtime }: BodyPlan): ((bytes: Buffer) => unknown) | undefined {
  const { schemas } = runtime.binder;
  if (isBinary(schema, schemas)) return (bytes) => bytes;
  const codec = codecFor(runtime.codecs, type, 'decode');
  if ((!codec || codec === xmlCodec) && isTextSchema(schema, schemas)) return (bytes) => bodyText(bytes, type);
  const isStructured = typesOf(schema, schemas).every((name) => ['object', 'array', 'null'].includes(name));
  if (!codec || (codec === textCodec && isStructured)) return undefined;

  const context = { type, schema, schemas, limits: route.limits };
  const decode = (bytes: Buffer): unknown => codec.decode?.(bytes, context);
  if (codec === jsonCodec && !hasBigint(schema, schemas)) return decode;
  const shape = runtime.binder.request(schema).shape.loose();
  const convert = codec === xmlCodec || codec === textCodec ? fromTexts : demoteBigints;
  return (bytes) => andThen(decode(bytes), (value) => convert(shape, value));
}

export function valueBinder(plan: BodyPlan): BindBody | undefined {
  const { route, body, type, runtime } = plan;
  const decode = decoderFor(plan);
  if (!decode) return undefined;
  const admit = admitter(plan);
  // In formats such as Protocol Buffers, no bytes are a message too.
  const decodesNothing = body.required && codecFor(runtime.code.codecs, type, 'decode') !== undefined;

  return async (exchange, input, errors) => {
    const bytes = await readBody(exchange, route.limits.body);
    if (bytes.length === 0 && !decodesNothing) return void (body.required && errors.push(MISSING));
    let value: unknown;
    try {
      value = decode(bytes);
      if (isPromise(value)) value = await value;
    } catch (error) {
      const problem =
        error instanceof Problem ? error : invalidBody(`is not valid ${type.essence} (${messageOf(error)})`);
      if (problem.code !== 'invalid-input') throw problem;
      return void errors.push(...(problem.members.errors ?? []));
    }
    if (value === undefined) return void (body.required && errors.push(MISSING));
    input.body = admit(exchange, value, errors);
  };
}
