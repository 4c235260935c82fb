import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import { jwtVerifier } from 'routebook';

export const tokenService = (secret: string) => ({
  issue: (userId: string) =>
    new SignJWT()
      .setProtectedHeader({ alg: 'HS256' })
      .setSubject(userId)
      .setExpirationTime('7d')
      .sign(Buffer.from(secret)),

  verify: jwtVerifier({ secret, algorithms: ['HS256'] }),
});

/** A secret that is made at the first start and kept with the data, so that tokens outlive a restart. */
export async function keptSecret(folder: string): Promise<string> {
  const file = join(folder, 'jwt-secret');
  if (!existsSync(file)) await writeFile(file, randomBytes(32).toString('hex'), { mode: 0o600 });
  return readFile(file, 'utf8');
}
