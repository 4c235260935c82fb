// An ESLint rule: imports point down the layers, and no module reaches itself through its imports.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';

const SOURCE = path.resolve(import.meta.dirname, '../src');
const LAYERS = 'cli index.ts server web engine generate openapi bind codec spec match http client'.split(' ');
const RUNTIME_IMPORT = /^(?:import|export) (?!type )[^;]*?from '(\.[^']*)'/gm;

const layerOf = (file) => path.relative(SOURCE, file).split(path.sep)[0];
const resolve = (file, specifier) => path.resolve(path.dirname(file), specifier).replace(/\.js$/, '.ts');

const importLists = new Map();
function importsOf(file) {
  if (!importLists.has(file)) {
    const matches = fs.existsSync(file) ? [...fs.readFileSync(file, 'utf8').matchAll(RUNTIME_IMPORT)] : [];
    importLists.set(
      file,
      matches.map(([, specifier]) => resolve(file, specifier)),
    );
  }
  return importLists.get(file);
}

function reaches(start, goal) {
  const seen = new Set([start]);
  for (const file of seen) for (const imported of importsOf(file)) seen.add(imported);
  return seen.has(goal);
}

export const layers = {
  create(context) {
    const from = layerOf(context.filename);
    function check(node) {
      const specifier = node.source?.value;
      if (typeof specifier !== 'string') return;
      const report = (message) => context.report({ node, message });
      if (from === 'client' && isBuiltin(specifier)) report('client/ runs in browsers, so it cannot import Node.');
      if (!specifier.startsWith('.')) return;
      const target = resolve(context.filename, specifier);
      const to = layerOf(target);
      if (LAYERS.indexOf(to) < LAYERS.indexOf(from)) report(`${from} cannot import ${to}: imports point down.`);
      else if (importsOf(context.filename).includes(target) && reaches(target, context.filename)) {
        report('This import closes a cycle.');
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
