import { isPromise } from '../http/maybe-promise.js';
import { lazy } from '../http/remember.js';
import { NO_CONDITIONS } from '../match/mapping.js';
import { createRouter, type Router } from '../match/router.js';
import { adviceFor } from './advice.js';
import { dispatcher } from './dispatch.js';
import type { Endpoint } from './endpoint.js';
import { withFilters } from './filters.js';
import { mergeHeaders, withVary } from './headers.js';
import { LiveExchange } from './live-exchange.js';
import { type Answer, isStreamed } from './outcome.js';
import { buildPipeline } from './pipeline.js';
import type { CodeRoute, Plugin } from './plugin.js';
import { allowsBody, responder } from './response/respond.js';
import type { Runtime } from './runtime.js';
import { failureAnswer, guarded, logFailure } from './settle.js';
import type { Transport } from './transport.js';

export interface Engine {
  /** Answers a request, whatever happens. */
  readonly handle: (transport: Transport) => void;
  /** Adds a route, also while requests are served. The function that it returns removes the route again. */
  readonly add: (route: CodeRoute) => () => void;
}

function transmit(exchange: LiveExchange, answer: Answer): void {
  const { headers, body, status } = answer;
  if (exchange.responseHeaders) mergeHeaders(headers, exchange.responseHeaders, answer.error !== undefined);
  if (exchange.varyHeader) headers.vary = withVary(headers.vary, exchange.varyHeader);
  if (body === undefined) {
    if (allowsBody(status) && (exchange.method !== 'HEAD' || !headers['content-length']))
      headers['content-length'] = '0';
  } else if (!isStreamed(body)) headers['content-length'] = String(Buffer.byteLength(body));
  exchange.transport.send(answer, (error) => logFailure(exchange, error));
}

function send(exchange: LiveExchange, answer: Answer): void {
  try {
    transmit(exchange, answer);
  } catch (error) {
    // A filter can leave an answer in a state that cannot be sent.
    transmit(exchange, failureAnswer(exchange, error));
  }
}

/** `install` gives the plugins. They are shown the router, for such questions as which route a preflight is about. */
export async function createEngine(
  runtime: Runtime,
  install: (router: Router<Endpoint>) => Promise<readonly Plugin[]>,
): Promise<Engine> {
  const { contract, code } = runtime;
  const { settings } = contract;
  const router = createRouter<Endpoint>(settings.paths);
  const plugins = await install(router);
  const advice = [adviceFor(code.advice, undefined)].filter(({ length }) => length > 0);
  const scopeOf = (
    mapping: CodeRoute['mapping'] | typeof NO_CONDITIONS,
  ): Omit<ReturnType<Endpoint['pipeline']>, 'run'> => ({
    respond: responder({ mapping, responses: [], limits: settings.limits }, runtime),
    advice,
  });

  function add({ mapping, handle }: CodeRoute): () => void {
    const scope = scopeOf(mapping);
    const endpoint = { mapping, pipeline: lazy(() => ({ ...scope, run: guarded(scope, handle) })) };
    router.add(endpoint);
    return () => router.remove(endpoint);
  }

  for (const route of contract.routes) {
    const controller = code.controllers.get(route.controller);
    if (controller)
      router.add({
        mapping: route.mapping,
        route,
        pipeline: lazy(() => buildPipeline(route, controller, plugins, runtime)),
      });
  }
  for (const route of plugins.flatMap(({ routes = [] }) => routes)) add(route);

  const dispatch = dispatcher(router, runtime);
  const scope = scopeOf(NO_CONDITIONS);
  const filters = [...plugins.map(({ filter }) => filter), ...settings.filters.map(({ name }) => code.filters[name])];
  const route = guarded(scope, (exchange) => dispatch(exchange) ?? exchange.endpoint?.pipeline().run(exchange));
  const run = withFilters(
    filters.filter((filter) => filter !== undefined),
    scope,
    route,
  );

  function handle(transport: Transport): void {
    const exchange = new LiveExchange(transport, runtime);
    const answer = run(exchange);
    if (isPromise(answer)) void answer.then((settled) => send(exchange, settled));
    else send(exchange, answer);
  }

  return { handle, add };
}
