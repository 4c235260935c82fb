import { pathToFileURL } from 'node:url';
import { isObject, type Members } from '../http/data.js';
import { lazy } from '../http/remember.js';

/** From then on TypeScript runs with no build step, in ES modules and CommonJS alike. */
const enableTypeScript = lazy(async () => {
  const [modules, commonJs] = await Promise.all([import('tsx/esm/api'), import('tsx/cjs/api')]);
  commonJs.register();
  modules.register();
});

/** A user's module, by its exports. */
export async function importCode(file: string): Promise<Members> {
  if (/\.m?ts$/.test(file)) await enableTypeScript();
  const exports = (await import(pathToFileURL(file).href)) as Members;
  // What was compiled to CommonJS arrives with all its exports inside the default one.
  return isObject(exports.default) && exports.default.__esModule === true ? exports.default : exports;
}
