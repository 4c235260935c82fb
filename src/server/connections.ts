import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { responseOn } from './socket-state.js';

/** A request may be on its way over a connection that looks idle, so a drain gives it this many milliseconds. */
const GRACE = 200;
/** A connection that has yet to send its first byte is given this many times as long. */
const FIRST_BYTE_GRACES = 5;
/** Node's backlog. */
const MOST_WAITING = 511;

export interface Connections {
  /** Takes no new connections, once those that are waiting have been accepted. */
  stopListening(): Promise<void>;
  /** Closes connections as they fall idle, and resolves when there are none. */
  closeIdle(): Promise<void>;
  destroyAll(): void;
}

/** After `timeouts.idle` with no traffic. To wait for a handler, or for a stream's next item, is not to be idle. */
export function onIdle(socket: Socket): void {
  if (socket.writableLength > 0) socket.destroy(new Error('The client stopped reading.'));
  else if (!responseOn(socket)) socket.destroy();
}

/** Keeps track of connections rather than of requests, which therefore pay nothing for it. */
export function trackConnections(server: HttpServer): Connections {
  const sockets = new Set<Socket>();
  let accepted = 0;
  function track(socket: Socket): void {
    accepted++;
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  }
  server.on('connection', track).on('secureConnection', track);
  const closed = new Promise((resolve) => server.once('close', resolve));

  function sweep(count: number): void {
    // Node takes a connection for idle once its response is ended, though much of that may be unsent.
    if (![...sockets].some((socket) => socket.writableLength > 0)) server.closeIdleConnections();
    if (count >= FIRST_BYTE_GRACES) for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }

  return {
    async stopListening() {
      // The system resets the connections that it has completed and Node, which takes one a turn, has not accepted.
      await nextTurn();
      for (let turn = 0, before = -1; before < accepted && turn < MOST_WAITING; turn++) {
        before = accepted;
        await nextTurn();
      }
      // An HTTP server's own close() would cut the connections that look idle, at once.
      Server.prototype.close.call(server);
    },
    async closeIdle() {
      let count = 0;
      // Each sweep comes after Node has read what has arrived.
      const timer = setInterval(() => setImmediate(sweep, ++count), GRACE);
      await closed;
      clearInterval(timer);
      // Stops the timer by which it watches for slow requests.
      server.close();
    },
    destroyAll() {
      for (const socket of sockets) socket.destroy();
    },
  };
}
