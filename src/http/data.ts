export type Members = Record<string, unknown>;

export type ByName<Value> = Readonly<Record<string, Value>>;

export function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function Table(): void {}
Table.prototype = Object.prototype;

/**
 * An empty object for names that users choose. V8 keeps one tree of shapes for every `{}`, and once some 1,500 first
 * names have filled it, each new kind of object in the process is slow, a request's headers included.
 */
export function newTable<Value = unknown>(): Record<string, Value> {
  return new (Table as unknown as new () => Record<string, Value>)();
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
  const changed = newTable<To>();
  for (const name of Object.keys(object)) setMember(changed, name, change(object[name] as From, name));
  return changed;
}

export function pickMembers<Value>(
  object: Readonly<Record<string, Value>>,
  isKept: (name: string, value: Value) => boolean,
): Record<string, Value> {
  const kept = newTable<Value>();
  for (const name of Object.keys(object)) {
    const value = object[name] as Value;
    if (isKept(name, value)) setMember(kept, name, value);
  }
  return kept;
}

const NONE: readonly never[] = [];

export function listOf<Item>(value: Item | readonly Item[] | undefined): readonly Item[] {
  if (value === undefined) return NONE;
  return Array.isArray(value) ? (value as readonly Item[]) : [value as Item];
}

export function addToGroup<Item>(groups: Map<string, Item[]>, key: string, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Adds an item to those seen, and tells whether it is the first time. */
export function isFirstSight<Item>(seen: Set<Item>, item: Item): boolean {
  const { size } = seen;
  return seen.add(item).size > size;
}

/** The first item for each key, in the order given. */
export function unique<Item>(items: readonly Item[], keyOf: (item: Item) => unknown = (item) => item): Item[] {
  if (items.length < 2) return [...items];
  const seen = new Set<unknown>();
  return items.filter((item) => isFirstSight(seen, keyOf(item)));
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

/** `1 file` or `2 files`, for messages. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function messageOf(error: unknown): string {
  return isObject(error) && typeof error.message === 'string' ? error.message : String(error);
}
