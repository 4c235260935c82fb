import { once } from 'node:events';
import { createServer, type Server as HttpServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { type AddressInfo, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Drain, isDoneWithin } from '../engine/drain.js';
import type { Runtime } from '../engine/runtime.js';
import type { Transport } from '../engine/transport.js';
import { failure } from '../http/failures.js';
import type { Problem } from '../http/problem.js';
import { lazy } from '../http/remember.js';
import type { ServerSettings } from '../spec/read-server.js';
import { onIdle, trackConnections } from './connections.js';
import { Http2Transport } from './http2-transport.js';
import { onClientError, refusalOf, refuseOn } from './malformed.js';
import { NodeTransport } from './node-transport.js';
import { isClosing } from './socket-state.js';
import { SocketAwareRequest, upgradeListener } from './upgrade-transport.js';

export interface ListenOptions {
  /** 3000 by default. 0 takes any free port. */
  readonly port?: number;
  /** Every interface by default. */
  readonly host?: string;
}

export interface Server {
  /** Such as `http://127.0.0.1:3000`, with no final slash. */
  readonly url: string;
  /** Stops listening, and resolves once the requests under way are answered or the deadline has cut them off. */
  close(): Promise<void>;
}

export type NodeRequest = IncomingMessage | Http2ServerRequest;
export type NodeResponse = ServerResponse | Http2ServerResponse;

export function transportOf(
  request: NodeRequest,
  response: NodeResponse,
  drain: Drain,
  awaitsContinue = false,
): Transport {
  return request.httpVersionMajor === 2 && 'stream' in request
    ? new Http2Transport(request, response as Http2ServerResponse, drain, awaitsContinue)
    : new NodeTransport(request as IncomingMessage, response as ServerResponse, drain, awaitsContinue);
}

function urlOf({ address, family, port }: AddressInfo, scheme: string): string {
  const host = address === '::' || address === '0.0.0.0' ? 'localhost' : family === 'IPv6' ? `[${address}]` : address;
  return `${scheme}://${host}:${port}`;
}

function applyLimits(server: HttpServer, settings: ServerSettings): void {
  const { limits, timeouts } = settings;
  const shortest = Math.min(timeouts.headers || Infinity, timeouts.request || Infinity);
  Object.assign(server, {
    maxHeaderSize: limits.headers,
    // Node would drop further headers in silence. Their size is limit enough.
    maxHeadersCount: 0,
    // Node's own refusal is no problem document.
    requireHostHeader: false,
    headersTimeout: Number.isFinite(shortest) ? shortest : 0,
    requestTimeout: timeouts.request,
    connectionsCheckingInterval: Math.min(1000, Math.ceil(shortest / 4)),
    // One timer for each connection, where keepAliveTimeout would make one for each request.
    keepAliveTimeout: 0,
    timeout: timeouts.idle,
  });
  server.on('timeout', (idler: unknown) => idler instanceof Socket && onIdle(idler));
  server.on('clientError', (error, socket) => onClientError(error, socket as Socket, settings));
}

/** What Node's parsers let through, and HTTP or the limits do not. */
function faultOf(request: NodeRequest, { limits }: ServerSettings): Problem | undefined {
  if (request.httpVersionMajor === 2) {
    const size = request.rawHeaders.reduce((sum, text) => sum + text.length, 0);
    const isTooLarge = size > limits.headers && (request.url ?? '').length <= limits.url;
    return isTooLarge ? failure('headers-too-large', { limit: limits.headers }) : undefined;
  }
  const lacksHost = request.headers.host === undefined && request.httpVersionMinor === 1;
  return lacksHost ? failure('malformed-request', { reason: 'Missing Host header' }) : undefined;
}

function route(
  server: HttpServer,
  handle: (transport: Transport) => void,
  settings: ServerSettings,
  drain: Drain,
): void {
  const refuse = (transport: Transport, problem: Problem): void =>
    transport.send(refusalOf(problem, transport.target), () => {});
  const accept = (awaitsContinue: boolean) => (request: NodeRequest, response: NodeResponse) => {
    // What cannot be answered is not carried out, so that the client can safely send it again (RFC 9112, 9.6).
    if (drain.hasBegun && isClosing(request.socket)) return;
    const transport = transportOf(request, response, drain, awaitsContinue);
    const fault = faultOf(request, settings);
    if (fault) refuse(transport, fault);
    else handle(transport);
  };
  server.on('request', accept(false)).on('checkContinue', accept(true));
  server.on('checkExpectation', (request, response) =>
    refuse(transportOf(request, response, drain), failure('unknown-expectation')),
  );
  server.on('connect', (request: NodeRequest, way: unknown) => {
    if (way instanceof Socket)
      refuseOn(
        way.on('error', () => {}),
        failure('no-tunnel'),
      );
    else transportOf(request, way as NodeResponse, drain).send(refusalOf(failure('no-tunnel')), () => {});
  });
}

export async function listen(
  handle: (transport: Transport) => void,
  { contract, logger }: Runtime,
  drain: Drain,
  { port = 3000, host }: ListenOptions,
): Promise<Server> {
  const settings = contract.settings.server;
  const { tls, shutdown } = settings;
  const hasSockets = contract.routes.some(({ socket }) => socket);
  const requests = hasSockets ? { IncomingMessage: SocketAwareRequest as typeof IncomingMessage } : {};
  const server = tls
    ? (await import('./secure-server.js')).secureServer(tls, settings, drain, requests)
    : createServer(requests);
  applyLimits(server, settings);
  route(server, handle, settings, drain);
  if (hasSockets) server.on('upgrade', upgradeListener(handle, drain));
  const connections = trackConnections(server);
  await once(server.listen(port, host), 'listening');
  server.on('error', (err) => logger().error({ err }, 'A connection could not be accepted.'));

  async function close(): Promise<void> {
    drain.isAnnounced = true;
    if (shutdown.delay > 0) await sleep(shutdown.delay);
    await connections.stopListening();
    drain.begin();
    const closed = connections.closeIdle();
    if (await isDoneWithin(shutdown.deadline, closed)) return;
    logger().warn({ deadline: shutdown.deadline }, 'The deadline has passed, so the remaining connections are cut.');
    connections.destroyAll();
    await closed;
  }

  return { url: urlOf(server.address() as AddressInfo, tls ? 'https' : 'http'), close: lazy(close) };
}
