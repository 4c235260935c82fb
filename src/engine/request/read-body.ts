import type { Readable } from 'node:stream';
import { failure } from '../../http/failures.js';
import type { Problem } from '../../http/problem.js';

export function bodyTooLarge(limit: number, subject = 'The body'): Problem {
  return failure('body-too-large', { subject, limit });
}

/** All of a stream. Rejects with a Problem once it passes `limit` bytes, or if it breaks off. */
export function readAll(stream: Readable, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const breakOff = (): unknown => stream.readableEnded || reject(failure('incomplete-body'));
    if (stream.destroyed) return reject(failure('incomplete-body'));
    stream.on('data', (chunk: Buffer) => {
      if ((size += chunk.length) <= limit) chunks.push(chunk);
      else reject(bodyTooLarge(limit));
    });
    stream.on('end', () => resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)));
    stream.on('error', breakOff).on('close', breakOff);
  });
}
