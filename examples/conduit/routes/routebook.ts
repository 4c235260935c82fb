import { advise, Problem, reply } from 'routebook';
import type { Services, Verifiers } from '../generated/_application.js';
import type { Errors } from '../generated/shared.js';
import { articleStore } from '../src/articles.js';
import { commentStore } from '../src/comments.js';
import { openDatabase } from '../src/database.js';
import { Forbidden, NotFound, Unprocessable } from '../src/errors.js';
import { profileStore } from '../src/profiles.js';
import { keptSecret, tokenService } from '../src/tokens.js';
import { userStore } from '../src/users.js';

export async function services() {
  const folder = process.env.DATA_DIR || 'data';
  const database = await openDatabase(folder);
  return {
    database, // listed so that it is closed when the server stops
    tokens: tokenService(process.env.JWT_SECRET || (await keptSecret(folder))),
    users: userStore(database),
    profiles: profileStore(database),
    articles: articleStore(database),
    comments: commentStore(database),
  };
}

/** What a verifier returns is the `principal` of the handlers, type and all. */
export const verifiers = ({ tokens, users }: Services) =>
  ({
    async token(header, exchange) {
      const token = /^Token (.+)$/i.exec(header)?.[1];
      if (!token) return undefined;
      const claims = await tokens.verify(token, exchange);
      const user = claims?.sub && (await users.find(claims.sub));
      return user && { ...user, token };
    },
  }) satisfies Verifiers;

const errors = (...body: string[]): Errors => ({ errors: { body } });

/** RealWorld has an error format of its own, and answers invalid input with 422. */
export const advice = [
  advise(Forbidden, ({ message }) => reply(403, errors(message))),
  advise(NotFound, ({ message }) => reply(404, errors(message))),
  advise(Unprocessable, ({ message }) => reply(422, errors(message))),
  advise(Problem, ({ status, detail, members }) => {
    const faults = members.errors?.map((fault) => `${fault.pointer.slice(1) || fault.in} ${fault.detail}`);
    return faults ? reply(422, errors(...faults)) : reply(status, errors(detail));
  }),
];
