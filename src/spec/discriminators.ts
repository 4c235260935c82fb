import { listOf, type Members, ownMember, setMember } from '../http/data.js';
import type { Report } from './diagnostics.js';
import { at, type Place } from './place.js';
import type { SchemaRegistry } from './schema-registry.js';
import { conjuncts, keywordOf, resolveName, type Schema, type SchemaObject, type Schemas, typesOf } from './schema.js';

/** The values that a schema itself allows for the member. */
function fixedValues(schema: Schema, member: string, schemas: Schemas): string[] {
  const limits = conjuncts(schema, schemas).flatMap((part) => {
    const property = ownMember(part.properties, member) ?? true;
    const values = keywordOf(property, 'enum', schemas) ?? listOf(keywordOf(property, 'const', schemas));
    return values.length > 0 ? [values.map(String)] : [];
  });
  return limits[0]?.filter((value) => limits.every((limit) => limit.includes(value))) ?? [];
}

/** Marks the references by which `schema` extends `parent`, and tells whether there are any. */
function markInheritance(schema: Schema, parent: SchemaObject, schemas: Schemas): boolean {
  const references = conjuncts(schema, schemas).filter(
    ({ $ref }) => $ref !== undefined && resolveName($ref, schemas) === parent,
  );
  for (const reference of references) (reference as Members).inherits = true;
  return references.length > 0;
}

/** Adds to a discriminator's mapping the branches, or the schemas that extend this one, that it leaves out. */
export function completeDiscriminator(
  schema: SchemaObject,
  place: Place,
  registry: SchemaRegistry,
  report: Report,
): void {
  if (!schema.discriminator) return;
  const { schemas } = registry;
  const { propertyName } = schema.discriminator;
  const mapping = schema.discriminator.mapping as Record<string, string>;
  const explicit = new Set(Object.values(mapping));
  const keyword = schema.oneOf ? 'oneOf' : 'anyOf';
  const branches = schema[keyword] as Schema[] | undefined;
  const valuesOf = (name: string): string[] => fixedValues(resolveName(name, schemas), propertyName, schemas);

  function nameBranch(branch: Schema, index: number): string[] {
    if (typeof branch === 'boolean' || !branches || !typesOf(branch, schemas).includes('object')) return [];
    if (branch.$ref !== undefined && !branch.properties && !branch.required) return [branch.$ref];
    const [value] = fixedValues(branch, propertyName, schemas);
    if (value === undefined) {
      report(
        'invalid-discriminator',
        at(place, keyword, index),
        `Nothing selects this branch. Give its "${propertyName}" a const, or make it a named schema.`,
      );
      return [];
    }
    const name = registry.adopt(branch, at(place, keyword, index), value);
    branches[index] = { $ref: name };
    return [name];
  }

  // An alias of the parent adds nothing to it, so it selects as the parent does.
  const extendsParent = (other: Schema): boolean =>
    other === schema ||
    (typeof other === 'object' && Boolean(other.allOf ?? other.properties) && markInheritance(other, schema, schemas));
  const names = branches
    ? branches.flatMap(nameBranch)
    : [...schemas].filter(([, named]) => extendsParent(named.schema)).map(([name]) => name);

  const implicit = names.filter((name) => !explicit.has(name));
  const claims = names.flatMap(valuesOf);
  const isSole = (value: string): boolean => claims.indexOf(value) === claims.lastIndexOf(value);
  for (const name of implicit) {
    const fixed = valuesOf(name);
    const values = fixed.length === 1 && resolveName(name, schemas) !== schema ? fixed : fixed.filter(isSole);
    for (const value of values.length > 0 ? values : [name])
      if (!Object.hasOwn(mapping, value)) setMember(mapping, value, name);
  }
  for (const name of explicit) markInheritance(resolveName(name, schemas), schema, schemas);
  if (!branches && Object.keys(mapping).length === 0) {
    report(
      'invalid-discriminator',
      at(place, 'discriminator'),
      'This has nothing to select. Put it beside oneOf or anyOf, or on a named schema that others extend.',
    );
  }
}
