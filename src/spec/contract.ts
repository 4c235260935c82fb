import type { MediaType } from '../http/media-type.js';
import type { Mapping } from '../match/mapping.js';
import type { Place } from './place.js';
import type { Schema, Schemas } from './schema.js';
import type { Cors, Limits, SecurityRequirement, Settings } from './settings.js';
import type { SocketContract } from './sockets.js';

/** A folder of route files, checked, with every shorthand, group and trait resolved. Nothing changes it. */
export interface Contract {
  /** An absolute path. */
  readonly folder: string;
  readonly settings: Settings;
  /** One for each route file, in the order of their names. */
  readonly controllers: readonly Controller[];
  readonly routes: readonly Route[];
  readonly schemas: Schemas;
  /** Those of its schemas. */
  readonly regexes: readonly UserRegex[];
}

export interface UserRegex {
  readonly source: string;
  readonly place: Place;
  /** The `maxLength` beside it. */
  readonly longest?: number;
}

export interface Controller {
  /** The file's path within the folder, without its extension: `admin/pets`. */
  readonly name: string;
  readonly place: Place;
  readonly description?: string;
  readonly routes: readonly Route[];
}

export type Extensions = Readonly<Record<`x-${string}`, unknown>>;

export interface Documentation {
  readonly summary?: string;
  readonly description?: string;
  readonly tags: readonly string[];
  readonly deprecated: boolean;
  readonly externalDocs?: { readonly url: string; readonly description?: string };
  readonly extensions: Extensions;
}

/** The name of something that the code supplies, and where the YAML asks for it. */
export interface CodeName {
  readonly name: string;
  readonly place: Place;
}

export interface Route extends Documentation {
  /** The handler's name, unique within its controller. */
  readonly name: string;
  /** Unique within the contract. */
  readonly operationId: string;
  /** The controller's name. */
  readonly controller: string;
  readonly place: Place;
  readonly mapping: Mapping;
  /** Declared or not, every path variable is among them. */
  readonly parameters: readonly Parameter[];
  readonly body?: RequestBody;
  readonly validators: readonly CodeName[];
  readonly onInvalid: 'reject' | 'handle';
  /** Exact statuses in ascending order, then ranges, then `default`. */
  readonly responses: readonly Response[];
  readonly socket?: SocketContract;
  /** Outermost first. The global ones are in the settings. */
  readonly filters: readonly CodeName[];
  readonly models: readonly CodeName[];
  /** From here on, what the settings say is already merged in. */
  readonly security: readonly SecurityRequirement[];
  readonly cors?: Cors;
  readonly limits: Limits;
  readonly cacheControl?: string;
}

export type Location = 'path' | 'query' | 'header' | 'cookie' | 'matrix' | 'session';

/** The key of each location under `request`, and in a handler's input. */
export const INPUT_KEYS = {
  path: 'path',
  query: 'query',
  header: 'headers',
  cookie: 'cookies',
  matrix: 'matrix',
  session: 'session',
} as const satisfies Record<Location, string>;

/** What a URL can hold. */
export const LINKED_LOCATIONS = ['path', 'query', 'matrix'] as const satisfies readonly Location[];

export type Style = 'simple' | 'label' | 'matrix' | 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject' | 'json';

export interface Parameter {
  readonly in: Location;
  /** As declared, and as the handler sees it. */
  readonly name: string;
  /** Its name in the request. Only a matrix variable's can differ. */
  readonly sentAs: string;
  /** Holds its description and default too. */
  readonly schema: Schema;
  /** False if it has a default. */
  readonly required: boolean;
  readonly style: Style;
  /** Undefined where the YAML does not say: a query array then takes both spellings. */
  readonly explode?: boolean;
  readonly convert?: CodeName;
  readonly pathVar?: string;
  readonly place: Place;
}

/** A media type, which may be a range, with the schema of what it carries: for a stream, of each item. */
export interface Content {
  readonly type: MediaType;
  readonly schema: Schema;
}

export interface RequestBody {
  /** `bytes`, `items` and `parts` are streams. A `model` is bound from the query too. */
  readonly kind: 'value' | 'model' | 'items' | 'bytes' | 'parts';
  readonly required: boolean;
  /** What is taken: by `content`, by `consumes` or by implication. The most specific first. */
  readonly content: readonly Content[];
  readonly description?: string;
  readonly examples?: Readonly<Record<string, unknown>>;
  readonly place: Place;
}

export interface Response {
  /** `200`, `4XX` or `default`. */
  readonly status: string;
  /** `bytes` and `items` are streams. */
  readonly kind: 'empty' | 'value' | 'items' | 'bytes' | 'template';
  /** What can be sent: by `content`, by `produces` or by implication. The preferred first. */
  readonly content: readonly Content[];
  readonly headers: readonly Parameter[];
  readonly view?: string;
  /** How long an event stream may be silent, in milliseconds. 0 is for ever. */
  readonly heartbeat?: number;
  readonly template?: string;
  readonly description?: string;
  readonly examples?: Readonly<Record<string, unknown>>;
  readonly extensions: Extensions;
  readonly place: Place;
}

/** The response that describes `status`: its own, else its range's, else the default. */
export function responseFor({ responses }: Pick<Route, 'responses'>, status: number): Response | undefined {
  const keys = [String(status), `${Math.floor(status / 100)}XX`, 'default'];
  return responses.find((response) => keys.includes(response.status));
}

/** The status of a plain value: the lowest 2xx declared. */
export function successStatus({ responses }: Pick<Route, 'responses'>): number | undefined {
  const status = responses.find((response) => response.status.startsWith('2'))?.status;
  return status === undefined ? undefined : Number(status.replace('XX', '00'));
}
