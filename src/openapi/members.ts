import { isObject, type Members } from '../http/data.js';

export function pick(object: object, keep: (key: string, value: unknown) => boolean): Members {
  return Object.fromEntries(Object.entries(object).filter(([key, value]) => keep(key, value)));
}

export function defined<Value extends object>(object: Value): Value {
  return pick(object, (_, value) => value !== undefined) as Value;
}

/** Undefined in place of an empty list or map, so that its key is left out. */
export function ifAny<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

/** Without the members that are undefined, or empty lists or maps. */
export function compact(object: Members): Members {
  const isEmpty = (value: unknown): boolean => (isObject(value) || Array.isArray(value)) && !ifAny(value);
  return pick(object, (_, value) => value !== undefined && !isEmpty(value));
}

/** As route files write a list that may have one entry. */
export function oneOrMore<Item>(items: readonly Item[]): Item | readonly Item[] | undefined {
  return items.length > 1 ? items : items[0];
}

export function areAlike(values: readonly unknown[]): boolean {
  return new Set(values.map((value) => JSON.stringify(value))).size <= 1;
}
