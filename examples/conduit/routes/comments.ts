import type { CommentsHandlers, Services } from '../generated/comments.js';
import { requireAuthor } from '../src/errors.js';

export default ({ articles, comments }: Services): CommentsHandlers => ({
  async getComments({ path }, { principal }) {
    const article = await articles.get(path.slug);
    return { comments: await comments.list(article, principal) };
  },

  async createComment({ path, body }, { principal }) {
    const article = await articles.get(path.slug);
    return { comment: await comments.create(article, body.comment, principal) };
  },

  async deleteComment({ path }, { principal }) {
    const article = await articles.get(path.slug);
    const comment = await comments.get(article, path.id);
    requireAuthor(comment, principal);
    await comments.delete(comment);
  },
});
