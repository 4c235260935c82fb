import { sql as fragment } from '@electric-sql/pglite/template';
import type { CommentResult, NewComment } from '../generated/comments.js';
import type { StoredArticle } from './articles.js';
import type { Database, Stored } from './database.js';
import { notFound } from './errors.js';
import type { Account } from './users.js';

type StoredComment = Stored<CommentResult>;

// A comment cannot be edited, so it was last updated when it was made.
const columns = (reader?: Account) => fragment`
  id, body, created_at as "createdAt", created_at as "updatedAt",
  author_id as "authorId", profile(author_id, ${reader?.id}) as author`;

export const commentStore = ({ sql }: Database) => ({
  list: (article: StoredArticle, reader?: Account) =>
    sql<StoredComment>`select ${columns(reader)} from comments where article_id = ${article.id} order by id`,

  async get(article: StoredArticle, id: number): Promise<StoredComment> {
    const [comment] = await sql<StoredComment>`
      select ${columns()} from comments where article_id = ${article.id} and id = ${id}`;
    return comment ?? notFound('comment');
  },

  async create(article: StoredArticle, { body }: NewComment, author: Account): Promise<StoredComment> {
    const [comment] = await sql<StoredComment>`
      insert into comments (article_id, author_id, body)
      select id, ${author.id}, ${body} from articles where id = ${article.id}
      returning ${columns(author)}`;
    return comment ?? notFound('article');
  },

  async delete({ id }: StoredComment): Promise<void> {
    await sql`delete from comments where id = ${id}`;
  },
});
