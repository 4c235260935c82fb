import { isObject } from '../http/data.js';

/** Loads an optional peer dependency, and says how to get it if it is not installed. */
export async function importPeer<Module>(name: string, purpose: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const isMissing =
      isObject(error) && String(error.code).endsWith('MODULE_NOT_FOUND') && String(error.message).includes(`'${name}'`);
    throw isMissing
      ? new Error(`${purpose} needs the package "${name}". Run: npm install ${name}`, { cause: error })
      : error;
  }
}
