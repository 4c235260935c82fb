// Node's module hooks, which strip the types of ES modules. Before Node 22.15 they run in a thread of their own.
import fs from 'node:fs';
import { createRequire, type LoadFnOutput, type ResolveHookContext } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type * as Esbuild from 'esbuild';

const TYPESCRIPT = /^file:[^?#]*\.m?ts(?:$|[?#])/;

const esbuild = (): typeof Esbuild => createRequire(import.meta.url)('esbuild') as typeof Esbuild;

function jobFor(url: string): [string, Esbuild.TransformOptions] {
  const sourcefile = fileURLToPath(url);
  const target = `node${process.versions.node}`;
  return [
    fs.readFileSync(sourcefile, 'utf8'),
    { loader: 'ts', target, sourcefile, sourcemap: 'inline', sourcesContent: false },
  ];
}

const moduleOf = ({ code }: Esbuild.TransformResult): LoadFnOutput => ({
  format: 'module',
  source: code,
  shortCircuit: true,
});

const ahead = new Map<string, Promise<Esbuild.TransformResult | undefined>>();

/** Begins on the files that are about to be imported, while the main thread is still reading the contract. */
export function initialize(urls: readonly string[]): void {
  // One at a time, which keeps esbuild small. One that fails is compiled again when it is imported, and reported then.
  let last: Promise<Esbuild.TransformResult | undefined> = setImmediate(undefined);
  for (const url of urls) {
    last = last.then(() => esbuild().transform(...jobFor(url))).catch(() => undefined);
    ahead.set(url, last);
  }
}

/** As TypeScript reads imports: `./a.js`, `./a` and the folder `./a` may each mean a TypeScript file. */
export function resolve<Resolved>(
  specifier: string,
  context: ResolveHookContext,
  next: (specifier: string, context?: ResolveHookContext) => Resolved,
): Resolved {
  const { parentURL } = context;
  if (!specifier.startsWith('.') || !parentURL?.startsWith('file:')) return next(specifier, context);
  const guesses = TYPESCRIPT.test(parentURL)
    ? ['.ts', '.js', '/index.ts', '/index.js'].map((ending) => specifier + ending)
    : [];
  const source = specifier.replace(/\.(m?)js$/, '.$1ts');
  const isFile = (guess: string): boolean =>
    fs.statSync(new URL(guess, parentURL), { throwIfNoEntry: false })?.isFile() ?? false;
  return next(
    (guesses.length > 0 ? [source, specifier, ...guesses] : [specifier, source]).find(isFile) ?? specifier,
    context,
  );
}

type Next<Loaded> = (url: string) => Loaded;

export async function load(url: string, _context: unknown, next: Next<Promise<LoadFnOutput>>): Promise<LoadFnOutput> {
  if (!TYPESCRIPT.test(url)) return next(url);
  const early = await ahead.get(url);
  ahead.delete(url);
  return moduleOf(early ?? (await esbuild().transform(...jobFor(url))));
}

export function loadSync(url: string, _context: unknown, next: Next<LoadFnOutput>): LoadFnOutput {
  return TYPESCRIPT.test(url) ? moduleOf(esbuild().transformSync(...jobFor(url))) : next(url);
}
