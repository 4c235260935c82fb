import type { ArticlesHandlers, Services } from '../generated/articles.js';
import { requireAuthor } from '../src/errors.js';

export default ({ articles }: Services): ArticlesHandlers => ({
  getArticles: ({ query }, { principal }) => articles.list(query, principal),

  getFeed: ({ query }, { principal }) => articles.list({ ...query, followed: true }, principal),

  createArticle: async ({ body }, { principal }) => ({ article: await articles.create(body.article, principal) }),

  getArticle: async ({ path }, { principal }) => ({ article: await articles.get(path.slug, principal) }),

  async updateArticle({ path, body }, { principal }) {
    const article = await articles.get(path.slug);
    requireAuthor(article, principal);
    return { article: await articles.update(article, body.article, principal) };
  },

  async deleteArticle({ path }, { principal }) {
    const article = await articles.get(path.slug);
    requireAuthor(article, principal);
    await articles.delete(article);
  },
});
