import type { Services, TagsHandlers } from '../generated/tags.js';

export default ({ articles }: Services): TagsHandlers => ({
  getTags: async () => ({ tags: await articles.tags() }),
});
