import { sql as fragment } from '@electric-sql/pglite/template';
import type { ArticleChanges, ArticleResult, GetArticlesInput, NewArticleInput } from '../generated/articles.js';
import type { Database, Stored } from './database.js';
import { notFound } from './errors.js';
import type { Account } from './users.js';

export type StoredArticle = Stored<ArticleResult>;

type Search = GetArticlesInput['query'] & { followed?: boolean };

const columns = (reader?: Account) => fragment`
  id, slug, title, description, body, tags as "tagList", created_at as "createdAt", updated_at as "updatedAt",
  author_id as "authorId", profile(author_id, ${reader?.id}) as author,
  exists (select from favorites where article_id = id and user_id = ${reader?.id}) as favorited,
  (select count(*) from favorites where article_id = id) as "favoritesCount"`;

const idOf = (username?: string) => fragment`(select id from users where username = ${username})`;

const matching = ({ tag, author, favorited, followed }: Search, reader?: Account) => fragment`
  (${!tag} or ${tag} = any (tags))
  and (${!author} or author_id = ${idOf(author)})
  and (${!favorited} or id in (select article_id from favorites where user_id = ${idOf(favorited)}))
  and (${!followed} or author_id in (select followed_id from follows where follower_id = ${reader?.id}))`;

export const articleStore = ({ sql }: Database) => ({
  async list(search: Search, reader?: Account) {
    const articles = await sql<StoredArticle>`
      select ${columns(reader)} from articles where ${matching(search, reader)}
      order by id desc limit ${search.limit} offset ${search.offset}`;
    const [{ count }] = await sql<{ count: number }>`select count(*) from articles where ${matching(search, reader)}`;
    return { articles, articlesCount: count };
  },

  async get(slug: string, reader?: Account): Promise<StoredArticle> {
    const [article] = await sql<StoredArticle>`select ${columns(reader)} from articles where slug = ${slug}`;
    return article ?? notFound('article');
  },

  async create({ title, description, body, tagList }: NewArticleInput, author: Account): Promise<StoredArticle> {
    const [article] = await sql<StoredArticle>`
      insert into articles (author_id, title, description, body, tags)
      values (${author.id}, ${title}, ${description}, ${body}, ${[...new Set(tagList)].sort()})
      returning ${columns(author)}`;
    return article;
  },

  async update({ id }: StoredArticle, changes: ArticleChanges, author: Account): Promise<StoredArticle> {
    const [article] = await sql<StoredArticle>`
      update articles set
        title = coalesce(${changes.title}, title),
        description = coalesce(${changes.description}, description),
        body = coalesce(${changes.body}, body),
        updated_at = now()
      where id = ${id}
      returning ${columns(author)}`;
    return article ?? notFound('article');
  },

  async delete({ id }: StoredArticle): Promise<void> {
    await sql`delete from articles where id = ${id}`;
  },

  async favorite(slug: string, reader: Account): Promise<StoredArticle> {
    await sql`
      insert into favorites (article_id, user_id)
      select id, ${reader.id} from articles where slug = ${slug}
      on conflict do nothing`;
    return this.get(slug, reader);
  },

  async unfavorite(slug: string, reader: Account): Promise<StoredArticle> {
    await sql`delete from favorites using articles where user_id = ${reader.id} and article_id = id and slug = ${slug}`;
    return this.get(slug, reader);
  },

  async tags(): Promise<string[]> {
    const rows = await sql<{ tag: string }>`
      select tag from articles, unnest(tags) as tag group by tag order by count(*) desc, tag`;
    return rows.map(({ tag }) => tag);
  },
});
