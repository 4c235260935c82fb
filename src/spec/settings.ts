import type { MediaType } from '../http/media-type.js';
import type { PathOptions } from '../match/router.js';
import type { Versioning } from '../match/versioning.js';
import type { CodeName, Documentation, Extensions } from './contract.js';
import type { Templates } from './pages.js';
import type { Place } from './place.js';
import type { ServerSettings } from './read-server.js';
import type { Messages } from './read-messages.js';
import type { ForwardedSettings } from './read-forwarded.js';
import type { SessionSettings } from './read-sessions.js';
import type { StaticFiles } from './read-static.js';

/** Sizes are in bytes. */
export interface Limits {
  readonly body: number;
  readonly depth: number;
  readonly file: number;
  readonly multipart: number;
  readonly parts: number;
  readonly parameters: number;
  /** In milliseconds. */
  readonly handler?: number;
}

/** Schemes that must all hold, each with the scopes needed. */
export type SecurityRequirement = Readonly<Record<string, readonly string[]>>;

export interface SecurityScheme extends Extensions {
  readonly type: 'http' | 'apiKey' | 'oauth2' | 'openIdConnect' | 'mutualTLS';
  readonly description?: string;
  readonly scheme?: string;
  readonly bearerFormat?: string;
  readonly in?: 'header' | 'query' | 'cookie';
  readonly name?: string;
  readonly flows?: Readonly<Record<string, unknown>>;
  readonly openIdConnectUrl?: string;
}

export interface Cors {
  readonly origins?: readonly string[];
  /** Undefined allows those of the route. */
  readonly methods?: readonly string[];
  /** Undefined allows any. */
  readonly headers?: readonly string[];
  readonly exposedHeaders?: readonly string[];
  readonly credentials?: boolean;
  /** In seconds. */
  readonly maxAge?: number;
  readonly place: Place;
}

/** The parts of routebook.yaml that go into OpenAPI as they are. */
export interface About {
  readonly info: { readonly title: string; readonly version: string; readonly [key: string]: unknown };
  readonly servers?: readonly { readonly url: string; readonly [key: string]: unknown }[];
  readonly tags?: readonly { readonly name: string; readonly description?: string }[];
  readonly externalDocs?: Documentation['externalDocs'];
  readonly extensions: Extensions;
}

/** routebook.yaml, with its defaults. */
export interface Settings extends About {
  readonly place: Place;
  readonly paths: PathOptions;
  readonly versioning?: Versioning;
  /** A query parameter that stands in for Accept, and the type that each of its values asks for. */
  readonly negotiation?: { readonly query: string; readonly formats: ReadonlyMap<string, MediaType> };
  readonly limits: Limits;
  readonly validateResponses: boolean;
  readonly filters: readonly CodeName[];
  readonly server: ServerSettings;

  readonly cors?: Cors;
  readonly securitySchemes: Readonly<Record<string, SecurityScheme>>;
  readonly security: readonly SecurityRequirement[];
  readonly sessions: SessionSettings;
  readonly forwarded?: ForwardedSettings;

  readonly docs: boolean;

  readonly static: readonly StaticFiles[];
  readonly templates: Templates;
  /** The model providers of every page. */
  readonly models: readonly CodeName[];
  readonly messages?: Messages;
  /** Absolute paths of folders that hold no route files. */
  readonly assetFolders: readonly string[];
}
