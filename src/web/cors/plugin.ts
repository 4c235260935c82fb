import type { Endpoint } from '../../engine/endpoint.js';
import type { LiveExchange } from '../../engine/live-exchange.js';
import { Answer } from '../../engine/outcome.js';
import type { Plugin } from '../../engine/plugin.js';
import { failure } from '../../http/failures.js';
import { isToken } from '../../http/media-type.js';
import { foreignOrigin, isAmongOrigins } from '../../http/origin.js';
import { Problem } from '../../http/problem.js';
import { responseFor } from '../../spec/contract.js';
import type { Cors } from '../../spec/settings.js';
import type { PluginContext } from '../plugins.js';
import { intendedEndpoints } from './intended.js';
import { corsRefusal, grantAnswer, grantPreflight } from './policy.js';

const REQUEST_METHOD = 'access-control-request-method';
const REQUEST_HEADERS = 'access-control-request-headers';

export function createPlugin({ runtime, router }: PluginContext): Plugin {
  const { settings } = runtime.contract;
  const corsOf = (endpoint?: Endpoint): Cors | undefined => (endpoint?.route ?? settings).cors;

  /** Undefined for any other request, and for a path that nothing has, which gets its 404. */
  function preflight(exchange: LiveExchange): Answer | Problem | undefined {
    if (exchange.method !== 'OPTIONS') return undefined;
    const origin = exchange.field('origin');
    const method = exchange.field(REQUEST_METHOD);
    if (origin === undefined || method === undefined) return undefined;
    const { endpoints, takesMethod } = intendedEndpoints(router, exchange, method);
    if (endpoints.length === 0) return undefined;

    exchange.vary('Origin, Access-Control-Request-Method, Access-Control-Request-Headers');
    if (!takesMethod || !isToken(method)) return failure('cors-method', { method });
    const headers = exchange.field(REQUEST_HEADERS)?.match(/[^\s,]+/g) ?? [];
    const policies = endpoints.map(corsOf);
    const cors = policies.find((policy) => !corsRefusal(policy, origin, method, headers));
    if (!cors) return corsRefusal(policies.find(Boolean), origin, method, headers);
    grantPreflight(exchange, cors, origin, method, headers);
    return new Answer(200, {});
  }

  /** A request that reached no route, as with a 405 or a filter's refusal, is judged by those that it was meant for. */
  function policiesFor(exchange: LiveExchange): (Cors | undefined)[] {
    if (exchange.endpoint) return [corsOf(exchange.endpoint)];
    try {
      const { endpoints } = intendedEndpoints(router, exchange, exchange.method);
      return endpoints.length > 0 ? endpoints.map(corsOf) : [settings.cors];
    } catch (error) {
      if (error instanceof Problem) return [settings.cors];
      throw error;
    }
  }

  function share(exchange: LiveExchange, { status }: Answer): void {
    if (exchange.endpoint && !corsOf(exchange.endpoint)) return;
    const policies = policiesFor(exchange);
    if (policies.some(Boolean)) exchange.vary('Origin');
    const origin = exchange.field('origin');
    if (origin === undefined || (exchange.method === 'OPTIONS' && exchange.field(REQUEST_METHOD))) return;
    const cors = policies.find((policy) => isAmongOrigins(origin, policy?.origins));
    const route = exchange.endpoint?.route;
    const declared = (route && responseFor(route, status))?.headers.map(({ name }) => name) ?? [];
    if (cors) grantAnswer(exchange, cors, origin, declared);
  }

  /** A route without CORS is left to the browser, unless the preflight may have been granted for one beside it. */
  function admit(exchange: LiveExchange, cors: Cors | undefined): Problem | undefined {
    const origin = foreignOrigin(exchange);
    if (origin === undefined) return undefined;
    const isAtStake = cors ?? intendedEndpoints(router, exchange, exchange.method).endpoints.some(corsOf);
    return isAtStake ? corsRefusal(cors, origin, exchange.method) : undefined;
  }

  return {
    filter: { before: preflight, after: share },
    // A socket has its own check of the origin.
    routeFilter: ({ cors, socket }) => (socket ? undefined : { before: (exchange) => admit(exchange, cors) }),
  };
}
