import { ANY_TYPE, JSON_TYPE } from '../../http/media-type.js';
import { entryOf } from '../../http/remember.js';
import { positiveTypes } from '../../match/media-entry.js';
import { type Content, type Response, responseFor, type Route, successStatus } from '../../spec/contract.js';
import { keywordOf } from '../../spec/schema.js';
import type { Respond } from '../endpoint.js';
import { putHeaders } from '../headers.js';
import type { LiveExchange } from '../live-exchange.js';
import { chooser } from './offers.js';
import { Answer, type AnswerHeaders, Reply, type ReplyHeaders } from '../outcome.js';
import { bodyWriter, type WriteBody } from './response-body.js';
import { brokenContract, headersCheck } from './response-check.js';
import type { Runtime } from '../runtime.js';

/** As much of a route as its responses depend on. Routes made in code have no more. */
export type Responding = Pick<Route, 'responses' | 'limits'> & { readonly mapping: Pick<Route['mapping'], 'produces'> };

type RespondWith = (exchange: LiveExchange, body: unknown, headers: ReplyHeaders | undefined) => Answer;

export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

/** For a body that the contract does not describe: bytes go out as they are, and all else as JSON. */
function undeclaredWriter({ limits }: Responding, runtime: Runtime): WriteBody {
  const write = (type: Content['type']): WriteBody => bodyWriter({ type, schema: true }, undefined, limits, runtime);
  const [bytes, json] = [write(ANY_TYPE), write(JSON_TYPE)];
  return (value, headers) => {
    const isOwnText = typeof value === 'string' && !String(headers['content-type'] ?? 'json').includes('json');
    return (value instanceof Uint8Array || isOwnText ? bytes : json)(value, headers);
  };
}

/** A Date in a header is an HTTP date, unless the contract calls for an ISO one. */
function headerWriter(response: Response | undefined, { binder }: Runtime): (values: ReplyHeaders) => AnswerHeaders {
  const isoNames =
    response?.headers
      .filter(({ schema }) => keywordOf(schema, 'format', binder.schemas) === 'date-time')
      .map(({ name }) => name) ?? [];
  return (values) => {
    const dates = isoNames.flatMap((name) =>
      values[name] instanceof Date ? [[name, values[name].toISOString()] as const] : [],
    );
    return putHeaders({}, dates.length > 0 ? { ...values, ...Object.fromEntries(dates) } : values);
  };
}

function statusResponder(route: Responding, status: number, runtime: Runtime): RespondWith {
  const response = responseFor(route, status);
  const produced = status < 300 ? positiveTypes(route.mapping.produces).map((type) => ({ type, schema: true })) : [];
  const content = response?.content.length ? response.content : produced;
  const offers = content.map((offer) => ({
    type: offer.type,
    write: bodyWriter(offer, response?.view, route.limits, runtime),
  }));
  const choose = chooser(offers);
  const first = offers[0]?.write ?? undeclaredWriter(route, runtime);
  const writeHeaders = headerWriter(response, runtime);
  const isChecked = runtime.validateResponses && route.responses.length > 0;
  const checkHeaders = isChecked && response && headersCheck(response, route.limits, runtime.binder);

  return (exchange, body, values) => {
    const headers = values ? writeHeaders(values) : {};
    if (isChecked) {
      if (!response && status < 400 && status !== 304) throw brokenContract(`the status ${status} is not declared`);
      if (response && (body === undefined) !== (response.kind === 'empty'))
        throw brokenContract(`the ${status} response must have ${body === undefined ? 'a' : 'no'} body`);
      if (checkHeaders) checkHeaders({ ...exchange.responseHeaders, ...headers });
    }
    if (body === undefined || !allowsBody(status)) return new Answer(status, headers);
    const ownType = exchange.responseHeaders?.['content-type'];
    if (ownType !== undefined) headers['content-type'] ??= ownType;
    if (offers.length < 2) return new Answer(status, headers, first(body, headers));
    exchange.vary('Accept');
    return new Answer(status, headers, (choose(exchange)?.write ?? first)(body, headers));
  };
}

export function responder(route: Responding, runtime: Runtime): Respond {
  const responders = new Map<number, RespondWith>();
  const responderFor = (status: number): RespondWith =>
    responders.get(status) ?? entryOf(responders, status, () => statusResponder(route, status, runtime));
  const success = successStatus(route);
  return (exchange, result) => {
    if (result instanceof Reply)
      return responderFor(result.status)(exchange, result.body, result.headers as ReplyHeaders | undefined);
    return responderFor(success ?? (result === undefined ? 204 : 200))(exchange, result, undefined);
  };
}
