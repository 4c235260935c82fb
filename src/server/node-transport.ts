import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { type Answer, isStreamed } from '../engine/outcome.js';
import type { Transport } from '../engine/transport.js';

function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}

/** Asks for the next chunk only once the client has taken the last. */
async function stream(
  body: AsyncIterable<string | Uint8Array>,
  response: ServerResponse,
  isHead: boolean,
): Promise<void> {
  for await (const chunk of body) {
    if (isHead || response.destroyed) break;
    if (!response.write(chunk) && !response.destroyed) await drained(response);
    if (response.destroyed) break;
  }
  response.end();
}

export class NodeTransport implements Transport {
  readonly method: string;
  readonly target: string;
  readonly headers: IncomingHttpHeaders;

  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
  ) {
    this.method = request.method ?? 'GET';
    this.target = request.url ?? '/';
    this.headers = request.headers;
  }

  get rawHeaders(): readonly string[] {
    return this.request.rawHeaders;
  }

  get isSecure(): boolean {
    return 'encrypted' in this.request.socket;
  }

  get remoteAddress(): string | undefined {
    return this.request.socket.remoteAddress;
  }

  get hasBody(): boolean {
    const length = this.headers['content-length'];
    return length === undefined ? this.headers['transfer-encoding'] !== undefined : length !== '0';
  }

  body(): Readable {
    return this.request;
  }

  send({ status, headers, body }: Answer, onFailure: (error: unknown) => void): void {
    const { response } = this;
    response.writeHead(status, headers);
    if (!isStreamed(body)) return void response.end(body);
    stream(body, response, this.method === 'HEAD').catch((error: unknown) => {
      onFailure(error);
      // What was written still goes out, but without its last chunk, which is how a client knows that it is incomplete.
      response.socket?.destroySoon();
    });
  }

  onEnd(listener: (isComplete: boolean) => void): void {
    const { response } = this;
    if (response.closed) listener(response.writableFinished);
    else response.once('close', () => listener(response.writableFinished));
  }
}
