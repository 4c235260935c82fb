import { failure } from '../http/failures.js';
import { isPromise } from '../http/maybe-promise.js';
import { lazy } from '../http/remember.js';
import { NO_CONDITIONS } from '../match/mapping.js';
import { createRouter, type Router } from '../match/router.js';
import type { Route } from '../spec/contract.js';
import { adviceFor } from './advice.js';
import type { ControllerCode } from './code.js';
import { dispatcher } from './dispatch.js';
import type { Endpoint } from './endpoint.js';
import { withFilters } from './filters.js';
import { mergeHeaders, withVary } from './headers.js';
import { LiveExchange } from './live-exchange.js';
import { hasSubscribers, observe } from './observe.js';
import { type Answer, isStreamed } from './outcome.js';
import { buildPipeline } from './pipeline.js';
import type { CodeRoute, Plugin, Providers } from './plugin.js';
import { allowsBody, responder } from './response/respond.js';
import type { Runtime } from './runtime.js';
import { failureAnswer, guarded, logFailure } from './settle.js';
import type { Transport } from './transport.js';

export interface Engine {
  /** Answers a request, whatever happens. */
  readonly handle: (transport: Transport) => void;
  /** Adds a route, also while requests are served. The function that it returns removes the route again. */
  readonly add: (route: Route, controller: ControllerCode, runtime: Runtime) => () => void;
  readonly plugins: readonly Plugin[];
}

function transmit(exchange: LiveExchange, given: Answer): void {
  // A filter may keep the answer for other requests, which must not get this one's cookies.
  const answer = exchange.responseHeaders ? given.copy() : given;
  if (!allowsBody(answer.status)) answer.body = undefined;
  const { headers, body, status } = answer;
  const isUpgrade = status === 101 && exchange.transport.onUpgrade !== undefined;
  if (!(status >= 200 && status <= 599) && !isUpgrade)
    throw new RangeError(`An answer's status is from 200 to 599, not ${status}.`);
  if (exchange.responseHeaders) mergeHeaders(headers, exchange.responseHeaders, answer.error !== undefined);
  if (exchange.varyHeader) headers.vary = withVary(headers.vary, exchange.varyHeader);
  if (body === undefined) {
    if (allowsBody(status) && !isUpgrade && (exchange.method !== 'HEAD' || !headers['content-length']))
      headers['content-length'] = '0';
  } else if (!isStreamed(body)) headers['content-length'] = String(Buffer.byteLength(body));
  // How a body is framed is for the server to say.
  if (headers['transfer-encoding']) delete headers['transfer-encoding'];
  const { transport } = exchange;
  exchange.answer = answer;
  transport.send(answer, (error) => logFailure(exchange, error));
  if (!isStreamed(body)) return;
  transport.drain.hold();
  transport.onEnd(transport.drain.release);
}

function send(exchange: LiveExchange, answer: Answer): void {
  try {
    transmit(exchange, answer);
  } catch (error) {
    // A filter can leave an answer in a state that cannot be sent, and so can a header that was set on the exchange.
    exchange.responseHeaders = undefined;
    transmit(exchange, failureAnswer(exchange, error));
  }
}

function sendLater(exchange: LiveExchange, answer: PromiseLike<Answer>): void {
  const { drain } = exchange.transport;
  const finish = (settled: Answer): void => {
    drain.release();
    send(exchange, settled);
  };
  drain.hold();
  answer.then(finish, (error) => finish(failureAnswer(exchange, error)));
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
  const providers = plugins.reduce<Providers>((all, plugin) => ({ ...all, ...plugin.providers }), {});
  const advice = [adviceFor(code.advice, undefined)].filter(({ length }) => length > 0);
  const scopeOf = (
    mapping: CodeRoute['mapping'] | typeof NO_CONDITIONS,
  ): Omit<ReturnType<Endpoint['pipeline']>, 'run'> => ({
    respond: responder({ mapping, responses: [], limits: settings.limits }, runtime),
    advice,
  });

  function add(route: Route, controller: ControllerCode, own: Runtime): () => void {
    const pipeline = lazy(() => buildPipeline(route, controller, plugins, own));
    const endpoint = { mapping: route.mapping, route, pipeline };
    router.add(endpoint);
    return () => router.remove(endpoint);
  }

  for (const route of contract.routes) {
    const controller = code.controllers.get(route.controller);
    if (controller) add(route, controller, runtime);
  }
  for (const { mapping, handle } of plugins.flatMap(({ routes = [] }) => routes)) {
    const scope = scopeOf(mapping);
    router.add({ mapping, pipeline: lazy(() => ({ ...scope, run: guarded(scope, handle) })) });
  }

  const dispatch = dispatcher(router, runtime);
  const scope = scopeOf(NO_CONDITIONS);
  const filters = [...plugins.map(({ filter }) => filter), ...settings.filters.map(({ name }) => code.filters[name])];
  const route = guarded(scope, (exchange) => dispatch(exchange) ?? exchange.endpoint?.pipeline().run(exchange));
  const run = withFilters(
    filters.filter((filter) => filter !== undefined),
    scope,
    route,
  );

  const { limits, log } = settings.server;
  const isLogged = log.access || log.requestIdHeader !== undefined;

  function respond(exchange: LiveExchange): void {
    let answer;
    try {
      if (exchange.transport.target.length > limits.url) throw failure('url-too-long', { limit: limits.url });
      answer = run(exchange);
    } catch (error) {
      answer = failureAnswer(exchange, error);
    }
    if (isPromise(answer)) sendLater(exchange, answer);
    else send(exchange, answer);
  }

  function handle(transport: Transport): void {
    const exchange = new LiveExchange(transport, runtime, providers);
    if (isLogged || hasSubscribers()) observe(exchange, respond);
    else respond(exchange);
  }

  return { handle, add, plugins };
}
