import type { Route } from './contract.js';
import type { Report } from './diagnostics.js';
import { at, keyAt, type Place } from './place.js';
import { toMilliseconds } from './quantities.js';
import type { Reading } from './reading.js';
import { conjuncts, nativeTypeOf, type Schema, type Schemas, typesOf } from './schema.js';
import type { Quantity, WrittenSchema } from './written.js';

export interface WrittenSocket {
  readonly receive?: WrittenSchema;
  readonly send?: WrittenSchema;
  readonly heartbeat?: Quantity;
}

/** A direction without a schema carries no messages. */
export interface SocketContract {
  readonly receive?: Schema;
  readonly send?: Schema;
  /** Milliseconds between pings. 0 sends none. */
  readonly heartbeat: number;
  readonly place: Place;
}

export function readSocket(written: WrittenSocket, place: Place, { schemaReader }: Reading): SocketContract {
  const [receive, send] = (['receive', 'send'] as const).map((key) =>
    written[key] === undefined ? undefined : schemaReader.read(written[key], at(place, key)),
  );
  return { receive, send, heartbeat: toMilliseconds(written.heartbeat ?? '30s'), place };
}

/** Bytes and strings travel as they are, and all else as JSON. */
export function framingOf(schema: Schema, schemas: Schemas): 'bytes' | 'text' | 'json' {
  if (conjuncts(schema, schemas).some((part) => nativeTypeOf(part) === 'bytes')) return 'bytes';
  return typesOf(schema, schemas).join() === 'string' ? 'text' : 'json';
}

export function checkSocket({ socket, mapping, body }: Route, report: Report): void {
  if (!socket) return;
  if (mapping.method.join() !== 'GET')
    report('conflicting-keys', keyAt(socket.place), 'A socket is opened by a GET alone. Remove the other methods.');
  if (body)
    report('conflicting-keys', keyAt(body.place), 'A socket has no body. Describe its messages under socket.receive.');
}
