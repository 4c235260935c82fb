import type { Endpoint } from '../engine/endpoint.js';
import type { Plugin } from '../engine/plugin.js';
import type { Runtime } from '../engine/runtime.js';
import type { Router } from '../match/router.js';
import type { Report } from '../spec/diagnostics.js';

export interface PluginContext {
  readonly runtime: Runtime;
  readonly router: Router<Endpoint>;
  /** An error reported here keeps the application from starting. */
  readonly report: Report;
}

interface Part {
  readonly isUsed: (runtime: Runtime) => unknown;
  readonly load: () => Promise<{ createPlugin(context: PluginContext): Plugin | Promise<Plugin> }>;
}

/** Outermost first. A part that an application does not use is not even loaded. */
const PARTS: readonly Part[] = [
  { isUsed: ({ contract }) => contract.settings.static.length, load: () => import('./static/plugin.js') },
];

export function createPlugins(context: PluginContext): Promise<Plugin[]> {
  const used = PARTS.filter(({ isUsed }) => isUsed(context.runtime));
  return Promise.all(used.map(async ({ load }) => (await load()).createPlugin(context)));
}
