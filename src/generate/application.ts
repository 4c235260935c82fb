// generated/_application.ts: what routebook.ts gives, and what the YAML asks of it.
import path from 'node:path';
import { unique } from '../http/data.js';
import type { Route } from '../spec/contract.js';
import type { GeneratedFile, Generation } from './files.js';
import { APPLICATION_FILE, codeType, fileOf, LIBRARY_IMPORT } from './modules.js';
import { handlersName } from './names.js';
import { printType } from './print.js';
import { union } from './shapes.js';
import { INPUT } from './sides.js';
import { block, docComment, key, quote, sections, specifierOf } from './source.js';

/** An interface with a member for each name that the YAML uses, typed by all its uses. Nothing if there are none. */
async function exportType<Use extends { readonly name: string }>(
  name: string,
  uses: readonly Use[],
  typeOf: (uses: readonly Use[]) => string | Promise<string>,
): Promise<string> {
  const members: string[] = [];
  for (const member of unique(uses.map((use) => use.name)))
    members.push(`${key(member)}: ${await typeOf(uses.filter((use) => use.name === member))};`);
  const description = `The ${name.toLowerCase()} that the YAML names.`;
  return members.length > 0 ? `${docComment({ description })}export interface ${name} ${block(members)}` : '';
}

export async function applicationFile({ contract, out, schemaTypes }: Generation): Promise<GeneratedFile> {
  const { routes, settings } = contract;
  const types = schemaTypes.scope(APPLICATION_FILE);
  const code = codeType('routebook', path.join(out, APPLICATION_FILE), contract);

  function inputOf(route: Route): string {
    const controller = { name: route.controller };
    const module = quote(specifierOf(fileOf(controller), APPLICATION_FILE));
    return `routebook.InputOf<import(${module}).${handlersName(controller)}[${quote(route.name)}]>`;
  }

  const filters = [...settings.filters, ...routes.flatMap((route) => route.filters)];
  const models = [...settings.models, ...routes.flatMap((route) => route.models)];
  const conditions = routes.flatMap(({ mapping }) => mapping.when.map((name) => ({ name })));
  const converters = routes.flatMap(({ parameters }) =>
    parameters.flatMap(({ convert, schema }) => (convert ? { name: convert.name, schema } : [])),
  );
  const validators = routes.flatMap((route) => route.validators.map(({ name }) => ({ name, route })));

  const declarations = [
    `/** What the export \`services\` of routebook.ts gives. */\nexport type Services = routebook.Exported<${code}, 'services'>;`,
    await exportType('Filters', filters, () => 'routebook.Filter'),
    await exportType('Models', models, () => 'routebook.ModelProvider'),
    await exportType('Conditions', conditions, () => 'routebook.Condition'),
    await exportType('Converters', converters, async (uses) => {
      const value = union(uses.map(({ schema }) => types.shapeOf(schema, INPUT)));
      return `routebook.Converter<${await printType(value)}>`;
    }),
    await exportType(
      'Validators',
      validators,
      (uses) => `routebook.InputValidator<${uses.map(({ route }) => inputOf(route)).join(' | ')}>`,
    ),
  ];
  return { path: APPLICATION_FILE, text: sections([LIBRARY_IMPORT, types.imports()], ...declarations) };
}
