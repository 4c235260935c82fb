import type { IncomingMessage, ServerResponse } from 'node:http';
import { createBinder } from '../bind/binder.js';
import { BUILT_IN_CODECS } from '../codec/built-in.js';
import { createEngine } from '../engine/engine.js';
import { createLogger, type Logger } from '../engine/log.js';
import type { Runtime } from '../engine/runtime.js';
import { lazy } from '../http/remember.js';
import { ContractError, createReporter, type Diagnostic, hasErrors } from '../spec/diagnostics.js';
import { loadContract } from '../spec/load.js';
import { createPlugins } from '../web/plugins.js';
import { checkCode } from './check-code.js';
import { serveRequest } from './fetch-transport.js';
import { listen, type ListenOptions, type Server } from './listen.js';
import { loadCode } from './load-code.js';
import { NodeTransport } from './node-transport.js';

export interface AppOptions {
  /** The folder of route files. `routes` by default. */
  readonly routes?: string;
  /** Used in place of the services that routebook.ts makes, as in a test. */
  readonly services?: unknown;
  /** Overrides the setting in routebook.yaml. */
  readonly validateResponses?: boolean;
  readonly logger?: Logger;
}

export interface App {
  readonly warnings: readonly Diagnostic[];
  /** For node:http, Express or Fastify. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;
  /** Answers without a socket: for tests and other runtimes. A path alone will do as the URL. */
  readonly fetch: (request: Request | URL | string, init?: RequestInit) => Promise<Response>;
  listen(options?: ListenOptions): Promise<Server>;
}

/** Loads a folder of route files and its code. Rejects with a ContractError, which has every diagnostic, if they have errors. */
export async function createApp(options: AppOptions = {}): Promise<App> {
  const { contract, diagnostics: warnings } = loadContract(options.routes ?? 'routes');
  const { report, diagnostics } = createReporter();
  const code = await loadCode(contract, options.services, report);
  checkCode(contract, code, report);

  const runtime: Runtime = {
    contract,
    code,
    binder: createBinder(contract.schemas),
    codecs: [...code.codecs, ...BUILT_IN_CODECS],
    validateResponses: options.validateResponses ?? contract.settings.validateResponses,
    logger: lazy(() => options.logger ?? createLogger()),
  };
  const { handle } = await createEngine(runtime, (router) => createPlugins({ runtime, router, report }));
  const all = [...warnings, ...diagnostics()];
  if (hasErrors(all)) throw new ContractError(all);

  const listener: App['listener'] = (request, response) => handle(new NodeTransport(request, response));
  return {
    warnings: all,
    listener,
    fetch: (target, init) =>
      serveRequest(
        new Request(typeof target === 'string' ? new URL(target, 'http://localhost') : target, init),
        handle,
      ),
    listen: (listenOptions = {}) => listen(listener, listenOptions),
  };
}
