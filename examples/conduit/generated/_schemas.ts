// Do not edit: routebook generate writes '_schemas.ts' from the route files.
/** A failure, as RFC 9457 problem details. */
export interface Problem {
  /** A URI that names the kind of problem. */
  type: string;
  title: string;
  status: number;
  detail: string;
  /** The path of the request. */
  instance: string;
  /** The invalid inputs. */
  errors?: {
    in: 'path' | 'query' | 'header' | 'cookie' | 'matrix' | 'session' | 'body';
    /** A JSON Pointer. */
    pointer: string;
    detail: string;
  }[];
  [k: string]: unknown;
}

export type Title = string;

export interface NewArticle {
  title: Title;
  description: Text;
  body: Text;
  tagList?: Text[];
}

export interface NewArticleInput {
  title: Title;
  description: Text;
  body: Text;
  tagList: Text[];
}

export interface NewArticleRequest {
  title: Title;
  description: Text;
  body: Text;
  tagList?: readonly Text[];
}

export interface ArticleChanges {
  title?: Title;
  description?: Text;
  body?: Text;
}

export interface ArticlePreview {
  slug: string;
  title: string;
  description: string;
  tagList: string[];
  createdAt: string;
  updatedAt: string;
  favorited: boolean;
  favoritesCount: number;
  author: Profile;
}

export interface ArticlePreviewResult {
  slug: string;
  title: string;
  description: string;
  tagList: readonly string[];
  createdAt: string | Date;
  updatedAt: string | Date;
  favorited: boolean;
  favoritesCount: number;
  author: Profile;
}

export interface Article {
  slug: string;
  title: string;
  description: string;
  tagList: string[];
  createdAt: string;
  updatedAt: string;
  favorited: boolean;
  favoritesCount: number;
  author: Profile;
  body: string;
}

export interface ArticleResult {
  slug: string;
  title: string;
  description: string;
  tagList: readonly string[];
  createdAt: string | Date;
  updatedAt: string | Date;
  favorited: boolean;
  favoritesCount: number;
  author: Profile;
  body: string;
}

export interface SingleArticle {
  article: Article;
}

export interface SingleArticleResult {
  article: ArticleResult;
}

export interface ArticleList {
  articles: ArticlePreview[];
  /** How many there are on all pages */
  articlesCount: number;
}

export interface ArticleListResult {
  articles: readonly ArticlePreviewResult[];
  /** How many there are on all pages */
  articlesCount: number;
}

export interface NewComment {
  body: Text;
}

export interface Comment {
  id: number;
  body: string;
  createdAt: string;
  updatedAt: string;
  author: Profile;
}

export interface CommentResult {
  id: number;
  body: string;
  createdAt: string | Date;
  updatedAt: string | Date;
  author: Profile;
}

export interface Profile {
  username: string;
  bio: string;
  image: string;
  following: boolean;
}

export type Text = string;

/** What went wrong. The advice in routebook.ts gives every failure this form. */
export interface Errors {
  errors: { body: string[] };
}

/** What went wrong. The advice in routebook.ts gives every failure this form. */
export interface ErrorsResult {
  errors: { body: readonly string[] };
}

export type Username = string;

export type Email = string;

export type Password = string;

export interface NewUser {
  username: Username;
  email: Email;
  password: Password;
}

export interface Credentials {
  email: string;
  password: Password;
}

export interface UserChanges {
  username?: Username;
  email?: Email;
  password?: Password;
  bio?: string;
  image?: string;
}

export interface User {
  username: string;
  email: string;
  bio: string;
  image: string;
  token: string;
}

export interface SingleUser {
  user: User;
}
