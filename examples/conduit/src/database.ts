import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messages, PGlite } from '@electric-sql/pglite';
import { Unprocessable } from './errors.js';

export type Database = Awaited<ReturnType<typeof openDatabase>>;

/** A row has more than the contract lists. Handlers return it as it is, and the rest is not sent. */
export type Stored<Work> = Work & { id: number; authorId: string };

/** The refusals that are the client's doing, by the name of the constraint or else by PostgreSQL's error code. */
const REFUSALS: Record<string, string> = {
  unique_username: 'That username is taken.',
  unique_email: 'That email is taken.',
  '22021': 'Text cannot hold the character U+0000.',
};

/** Opens PostgreSQL within this process, with its files under the folder. */
export async function openDatabase(folder: string) {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const postgres = await PGlite.create(join(folder, 'postgres'));
  await postgres.exec(await readFile(new URL('schema.sql', import.meta.url), 'utf8'));

  return {
    /** A template tag that gives a statement's rows. Its values are sent as parameters, and never become SQL. */
    async sql<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row[]> {
      try {
        return (await postgres.sql<Row>(text, ...values)).rows;
      } catch (error) {
        const refusal = error instanceof messages.DatabaseError && REFUSALS[error.constraint ?? error.code ?? ''];
        throw refusal ? new Unprocessable(refusal) : error;
      }
    },
    close: () => postgres.close(),
  };
}
