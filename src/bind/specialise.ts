// The only place where code is generated at run time. The one thing of a contract that enters it is a member's
// name, always through `literal`; nothing of a request does. Whatever is unusual is left to project.ts.
import { stringifyJson } from '../codec/json.js';
import { entryOf } from '../http/remember.js';
import { project } from './project.js';
import type { Shape } from './shape.js';

type Specialised<Result> = (value: unknown) => Result;

/** How the source of one shape's function calls on others. */
interface Linker {
  /** The name of the generated function for a shape. */
  call(shape: Shape): string;
  /** The name under which a value from outside can be reached. */
  bind(value: unknown): string;
}

const literal = (text: string): string => JSON.stringify(text);

/** Links the function for `root`, and those for all the shapes that it calls on. */
function link<Result>(root: Shape, bodyOf: (shape: Shape, linker: Linker) => string): Specialised<Result> {
  const functions = new Map<Shape, string>();
  const bindings = new Map<unknown, string>();
  const linker: Linker = {
    call: (shape) => entryOf(functions, shape, () => `f${functions.size}`),
    bind: (value) => entryOf(bindings, value, () => `b${bindings.size}`),
  };
  let source = `'use strict'; return ${linker.call(root)};`;
  for (const [shape, name] of functions) source += `\nfunction ${name}(value) {\n${bodyOf(shape, linker)}\n}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const create = new Function(...bindings.values(), source) as (...values: unknown[]) => Specialised<Result>;
  return create(...bindings.keys());
}

/** A list of one kind of item, or an object with a closed list of ordinarily named members. */
function kindOf(shape: Shape): 'list' | 'record' | undefined {
  if (shape.choose || shape.isFreeForm || shape.native) return undefined;
  if (shape.members.size === 0) return shape.types.includes('array') && shape.tupleLength === 0 ? 'list' : undefined;
  return shape.other || [...shape.members.keys()].some((name) => name in Object.prototype) ? undefined : 'record';
}

const IS_NO_RECORD = "typeof value !== 'object' || value === null || Array.isArray(value)";

function projectorBody(shape: Shape, linker: Linker): string {
  const plainly = `${linker.bind(project)}(${linker.bind(shape)}, value)`;
  const projected = (inner: Shape, value: string): string =>
    inner.isFreeForm && !inner.native && !inner.choose ? value : `${linker.call(inner)}(${value})`;
  const kind = kindOf(shape);
  if (!kind) return `return ${plainly};`;
  if (kind === 'list')
    return `return Array.isArray(value) ? value.map((item) => ${projected(shape.item(0), 'item')}) : ${plainly};`;
  const members = [...shape.members.values()].map((member) => {
    const [key, inner] = [literal(member.name), member.shape()];
    const fallback =
      typeof member.default === 'object'
        ? `structuredClone(${linker.bind(member.default)})`
        : linker.bind(member.default);
    const otherwise = member.default === undefined ? '' : ` else result[${key}] = ${projected(inner, fallback)};`;
    return `if ((member = value[${key}]) !== undefined) result[${key}] = ${projected(inner, 'member')};${otherwise}`;
  });
  return [
    `if (${IS_NO_RECORD}) return ${plainly};`,
    'const result = {}; let member;',
    ...members,
    'return result;',
  ].join('\n');
}

/** As `project`, for a request's decoded value. */
export function specialiseProjector(shape: Shape): Specialised<unknown> {
  return link(shape, projectorBody);
}

/** What stands between the quotes of a JSON string. */
function escaped(text: string): string {
  // eslint-disable-next-line no-control-regex
  return /["\\\0-\x1f\ud800-\udfff]/.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

export function writePlainly(shape: Shape, value: unknown): string | undefined {
  return stringifyJson(project(shape, value, true));
}

/** For a value of the expected scalar type: the test for it, its text, and the quote around that. */
function scalarOf(
  { types }: Shape,
  value: string,
  linker: Linker,
): { test: string; text: string; quote: string } | undefined {
  const type = types.find((name) => name !== 'null');
  if (type === 'string')
    return { test: `typeof ${value} === 'string'`, text: `${linker.bind(escaped)}(${value})`, quote: '"' };
  if (type === 'boolean')
    return { test: `typeof ${value} === 'boolean'`, text: `(${value} ? 'true' : 'false')`, quote: '' };
  return type === 'integer' || type === 'number'
    ? { test: `Number.isFinite(${value})`, text: value, quote: '' }
    : undefined;
}

/**
 * Joining strings is the main cost, so the text between two values is one literal wherever that can be known:
 * `pending` is such text, not yet appended.
 */
function recordWriter(shape: Shape, linker: Linker, plainly: string): string {
  const lines = [
    `if (${IS_NO_RECORD} || value.toJSON !== undefined || ArrayBuffer.isView(value)) return ${plainly};`,
    "let json = '', member;",
  ];
  let pending = '{';
  let isFirst: boolean | 'unknown' = true;
  for (const { name, required, shape: innerShape } of shape.members.values()) {
    const inner = innerShape();
    const scalar =
      inner.types.length <= 2 && !inner.types.includes('null') && !inner.native && inner.format !== 'date-time'
        ? scalarOf(inner, 'member', linker)
        : undefined;
    const key = `${literal(name)}:${required && scalar ? scalar.quote : ''}`;
    const lead =
      isFirst === 'unknown'
        ? `(json === '{' ? ${literal(key)} : ${literal(`,${key}`)})`
        : literal(`${required ? pending : ''}${isFirst ? '' : ','}${key}`);
    lines.push(`member = value[${literal(name)}];`);
    if (required) {
      const fails = scalar ? `!(${scalar.test})` : `(member = ${linker.call(inner)}(member)) === undefined`;
      lines.push(`if (${fails}) return ${plainly};`, `json += ${lead} + ${scalar?.text ?? 'member'};`);
      [pending, isFirst] = [scalar?.quote ?? '', false];
    } else {
      if (pending) lines.push(`json += ${literal(pending)};`);
      lines.push(
        `if (member !== undefined && (member = ${linker.call(inner)}(member)) !== undefined) json += ${lead} + member;`,
      );
      [pending, isFirst] = ['', isFirst && 'unknown'];
    }
  }
  return [...lines, `return json + ${literal(`${pending}}`)};`].join('\n');
}

function writerBody(shape: Shape, linker: Linker): string {
  const plainly = `${linker.bind(writePlainly)}(${linker.bind(shape)}, value)`;
  const kind = kindOf(shape);
  if (kind === 'record') return recordWriter(shape, linker, plainly);
  if (kind === 'list') {
    return `if (!Array.isArray(value) || value.toJSON !== undefined) return ${plainly};
      let json = '[';
      for (let index = 0; index < value.length; index++) {
        if (index > 0) json += ',';
        json += ${linker.call(shape.item(0))}(value[index]) ?? 'null';
      }
      return json + ']';`;
  }
  const scalar = scalarOf(shape, 'value', linker);
  const quote = literal(scalar?.quote ?? '');
  return `${scalar ? `if (${scalar.test}) return ${quote} + ${scalar.text} + ${quote};` : ''} return value === null ? 'null' : ${plainly};`;
}

/** As `writePlainly`: a response's JSON, without the copy that `project` makes. */
export function specialiseWriter(shape: Shape): Specialised<string | undefined> {
  return link(shape, writerBody);
}
