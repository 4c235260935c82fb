import { keywordOf, type Schema, type SchemaObject, type Schemas } from './schema.js';

/** Which of a schema's members travel. */
export interface Visibility {
  readonly direction: 'request' | 'response';
  readonly view?: string;
}

/** The members that stay behind, of an object to which all of `parts` apply. With no direction, none do. */
export function hiddenMembers(
  parts: readonly SchemaObject[],
  { direction, view }: Partial<Visibility>,
  schemas: Schemas,
): Set<string> {
  if (direction === undefined) return new Set();
  const members = parts.flatMap(({ properties = {} }) => Object.entries(properties));
  const namesWhere = (test: (schema: Schema) => unknown): string[] =>
    members.filter(([, schema]) => test(schema)).map(([name]) => name);
  const hidden = namesWhere((schema) => keywordOf(schema, direction === 'request' ? 'readOnly' : 'writeOnly', schemas));
  // An object that has no views at all, such as a page around a list, is not narrowed.
  if (view === undefined || namesWhere((schema) => keywordOf(schema, 'views', schemas)).length === 0)
    return new Set(hidden);
  const shown = namesWhere((schema) => keywordOf(schema, 'views', schemas)?.includes(view));
  return new Set([...hidden, ...members.map(([name]) => name).filter((name) => !shown.includes(name))]);
}
