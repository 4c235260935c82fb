import { createRequire } from 'node:module';
import type Pino from 'pino';

interface LogMethod {
  (message: string): void;
  (fields: object, message?: string): void;
}

/** As much of pino as Routebook uses. */
export interface Logger {
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
  child(fields: Record<string, unknown>): Logger;
}

export function createLogger(): Logger {
  const pino = createRequire(import.meta.url)('pino') as typeof Pino;
  return pino(pino.destination({ dest: process.stderr.fd, sync: true }));
}
