export type Members = Record<string, unknown>;

export function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Assigns a member whose name came from outside: `__proto__` stays plain data. */
export function setMember<Value>(object: Record<string, Value>, name: string, value: NoInfer<Value>): void {
  if (name !== '__proto__') object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Reads a member whose name came from outside: `constructor` is not found on the prototype. */
export function ownMember<Value>(object: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return object !== undefined && Object.hasOwn(object, name) ? object[name] : undefined;
}

export function mapMembers<From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From, name: string) => To,
): Record<string, To> {
  const changed: Record<string, To> = {};
  for (const name of Object.keys(object)) setMember(changed, name, change(object[name] as From, name));
  return changed;
}

export function pickMembers<Value>(
  object: Readonly<Record<string, Value>>,
  isKept: (name: string) => boolean,
): Record<string, Value> {
  const kept: Record<string, Value> = {};
  for (const name of Object.keys(object)) if (isKept(name)) setMember(kept, name, object[name] as Value);
  return kept;
}

export function listOf<Item>(value: Item | readonly Item[] | undefined): readonly Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? (value as readonly Item[]) : [value as Item];
}

/** The first item for each key, in the order given. */
export function unique<Item>(items: readonly Item[], keyOf: (item: Item) => unknown = (item) => item): Item[] {
  if (items.length < 2) return [...items];
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** One step of a JSON Pointer, with its slash. */
export function pointerStep(name: string | number): string {
  return `/${String(name).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function pointerSteps(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** `a, b or c`, for messages. */
export function inWords(items: readonly string[], conjunction = 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function messageOf(error: unknown): string {
  return isObject(error) && typeof error.message === 'string' ? error.message : String(error);
}
