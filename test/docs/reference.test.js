// Every public name is in the manual: in its prose or tables, since an example explains nothing.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root, routebook } from '../support/project.js';
import { pages, read, withoutFences } from './manual.js';

const namesIn = (text) =>
  (withoutFences(text).match(/`[^`\n]+`/g) ?? []).flatMap((code) => code.match(/[\w$-]+/g) ?? []);
const sorted = (names) => [...new Set(names)].sort();

/** The names under every `properties`, at any depth. */
const keysOf = (schema) =>
  typeof schema === 'object' && schema !== null
    ? [...Object.keys(schema.properties ?? {}), ...Object.values(schema).flatMap(keysOf)]
    : [];

const vocabularies = 'node_modules/ajv/dist/refs/json-schema-2020-12/meta';
const filesIn = (folder) => fs.readdirSync(path.join(root, folder)).map((name) => `${folder}/${name}`);
const standard = filesIn(vocabularies).flatMap((file) => Object.keys(JSON.parse(read(file)).properties));

test.each(filesIn('schema'))('every key of %s is in the manual', (file) => {
  const known = new Set(pages.flatMap(({ text }) => namesIn(text)));
  const keys = sorted(keysOf(JSON.parse(read(file))).map((key) => key.replace(/\?$/, '')));
  const exempt = file === 'schema/schema.schema.json' ? standard : [];
  expect(keys).not.toEqual([]);
  expect(keys.filter((key) => !known.has(key) && !exempt.includes(key))).toEqual([]);
});

test('docs/commands.md lists exactly the commands that there are, each with its flags', () => {
  const flagsIn = (text) => sorted(text.match(/(?<=[ `])--?[a-zA-Z][\w-]*/g) ?? []);
  const commands = routebook(['--help']).stdout.match(/(?<=^ {2})\w+/gm);
  const [overview] = read('docs/commands.md').split(/^## /m);
  const rows = [...overview.matchAll(/^\| `([a-z]+)[^|]*\|([^|]*)\|/gm)];
  expect(Object.fromEntries(rows.map(([, name, flags]) => [name, flagsIn(flags)]))).toEqual(
    Object.fromEntries(commands.map((name) => [name, flagsIn(routebook([name, '--help']).stdout)])),
  );
});

function exportsOf(entry) {
  const file = path.join(root, JSON.parse(read('package.json')).exports[entry].types);
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(({ name }) => name);
}

// `routebook/generated` is left out: only generated code imports it.
test.each([
  ['.', 'routebook'],
  ['./client', 'routebook/client'],
])('docs/exports.md lists exactly the exports of %s', (entry, heading) => {
  const section = read('docs/exports.md')
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  expect(sorted(namesIn(section.match(/^\|[^|]*/gm).join('')))).toEqual(sorted(exportsOf(entry)));
});
