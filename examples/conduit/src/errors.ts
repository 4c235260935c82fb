// The stores know nothing of HTTP. The advice in routes/routebook.ts gives each of these its status.
export class Forbidden extends Error {}
export class NotFound extends Error {}
export class Unprocessable extends Error {}

export function notFound(what: string): never {
  throw new NotFound(`There is no such ${what}.`);
}

export function requireAuthor(work: { authorId: string }, user: { id: string }): void {
  if (work.authorId !== user.id) throw new Forbidden('Only its author may do that.');
}
