// Do not edit: routebook generate writes '_application.ts' from the route files.
import type * as routebook from 'routebook/generated';

/** What the export `services` of routebook.ts gives. */
export type Services = routebook.Exported<typeof import('../routes/routebook.js'), 'services'>;

/** The verifiers that the YAML names. */
export interface Verifiers {
  token: routebook.Verifier<string>;
}

export type { exchange as Exchange, principal as Principal };

/** The exchange, with links to this application's routes. */
type exchange<Who = unknown> = routebook.Exchange<Who, routebook.LinkTo<links>>;

/** What a security scheme's verifier gives. */
type principal<Scheme extends string> = routebook.Verified<routebook.Exported<typeof import('../routes/routebook.js'), 'verifiers'>, Scheme>;

/** The values that a link to each route takes. */
type links = {
  getArticles: {
    query?: {
      offset?: number;
      limit?: number;
      tag?: string;
      author?: string;
      favorited?: string;
    };
  };
  getFeed: {
    query?: {
      offset?: number;
      limit?: number;
    };
  };
  createArticle: undefined;
  getArticle: {
    path: { slug: string };
  };
  updateArticle: {
    path: { slug: string };
  };
  deleteArticle: {
    path: { slug: string };
  };
  getComments: {
    path: { slug: string };
  };
  createComment: {
    path: { slug: string };
  };
  deleteComment: {
    path: {
      slug: string;
      id: number;
    };
  };
  favorite: {
    path: { slug: string };
  };
  unfavorite: {
    path: { slug: string };
  };
  getProfile: {
    path: { username: string };
  };
  follow: {
    path: { username: string };
  };
  unfollow: {
    path: { username: string };
  };
  getTags: undefined;
  register: undefined;
  login: undefined;
  getCurrentUser: undefined;
  updateCurrentUser: undefined;
};
