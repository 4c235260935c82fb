import type { FavoritesHandlers, Services } from '../generated/favorites.js';

export default ({ articles }: Services): FavoritesHandlers => ({
  favorite: async ({ path }, { principal }) => ({ article: await articles.favorite(path.slug, principal) }),
  unfavorite: async ({ path }, { principal }) => ({ article: await articles.unfavorite(path.slug, principal) }),
});
