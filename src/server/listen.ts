import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface ListenOptions {
  /** 3000 by default. 0 takes any free port. */
  readonly port?: number;
  /** Every interface by default. */
  readonly host?: string;
}

export interface Server {
  /** Such as `http://127.0.0.1:3000`, with no final slash. */
  readonly url: string;
  /** Stops listening, and resolves once the requests under way are answered. */
  close(): Promise<void>;
}

function urlOf({ address, family, port }: AddressInfo): string {
  const host = address === '::' || address === '0.0.0.0' ? 'localhost' : family === 'IPv6' ? `[${address}]` : address;
  return `http://${host}:${port}`;
}

export async function listen(listener: RequestListener, { port = 3000, host }: ListenOptions): Promise<Server> {
  const server = createServer(listener).listen(port, host);
  await once(server, 'listening');
  return {
    url: urlOf(server.address() as AddressInfo),
    close: () => new Promise((resolve) => server.close(() => resolve())),
  };
}
