import { isObject, messageOf } from '../http/data.js';
import { createApp } from '../server/app.js';
import { CommandError, defineCommand, UsageError } from './command.js';
import { printDiagnostics } from './output.js';

export const ADDRESS_OPTIONS = {
  port: { value: 'PORT', help: 'The port to listen on (default: the PORT variable, or 3000)' },
  host: { value: 'HOST', help: 'The address to listen on (default: every interface)' },
} as const;

export function parsePort(option: string | undefined): number {
  const text = option ?? (process.env.PORT || '3000');
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`${option === undefined ? 'PORT' : '--port'} must be a number from 0 to 65535, not "${text}".`);
}

export function explainListenError(error: unknown, port: number): CommandError {
  const code = isObject(error) ? error.code : undefined;
  if (code === 'EADDRINUSE')
    return new CommandError(`Port ${port} is already in use. Stop what is using it, or choose another with --port.`);
  if (code === 'EACCES')
    return new CommandError(`This user may not listen on port ${port}. Choose one above 1023 with --port.`);
  return new CommandError(`Cannot listen: ${messageOf(error)}`);
}

export default defineCommand({
  operands: ['[DIR]'],
  options: ADDRESS_OPTIONS,
  async run([routes], options) {
    const port = parsePort(options.port);
    const app = await createApp({ routes });
    printDiagnostics(app.warnings);
    const server = await app.listen({ port, host: options.host }).catch((error: unknown) => {
      throw explainListenError(error, port);
    });
    console.log(`Listening on ${server.url}`);
    return undefined;
  },
});
