// Runs the compiler on a project, as strictly as a user might.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root, writeFiles } from './project.js';

export const COMPILERS = {
  6: path.join(root, 'node_modules/typescript/bin/tsc'),
  7: path.join(root, 'test/support/typescript-7/node_modules/typescript/bin/tsc'),
};

const compilerOptions = {
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  strict: true,
  noEmit: true,
  noUnusedLocals: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
};

/** What the compiler has to say of each file that has errors, by its path. */
export function compile(project, version) {
  writeFiles(project, { 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMPILERS[version], '--pretty', 'false'], {
    cwd: project,
    encoding: 'utf8',
  });
  const errors = {};
  for (const message of stdout.split(/^(?=\S)/m).filter(Boolean)) {
    const file = message.split('(')[0];
    errors[file] = (errors[file] ?? '') + message;
  }
  if (status !== 0 && stdout === '') throw new Error(stderr);
  return errors;
}

/** The source of a file that compiles only if the two types of each pair are the same. */
export const sameTypes = (head, pairs) => `${head}
type Flat<T> = T extends Date | Blob | Uint8Array | AsyncIterable<unknown> ? T : { [K in keyof T]: unknown extends T[K] ? T[K] : Flat<T[K]> };
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : { got: A; wanted: B };
${pairs.map(([got, wanted], index) => `export const same${index}: Same<Flat<${got}>, Flat<${wanted}>> = true;`).join('\n')}
`;
