import type { Report } from './diagnostics.js';
import type { SchemaReader } from './read-schema.js';
import type { Settings } from './settings.js';

/** What every step of reading a route file has at hand. */
export interface Reading {
  readonly settings: Settings;
  readonly schemaReader: SchemaReader;
  readonly report: Report;
}
