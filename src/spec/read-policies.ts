// What routebook.yaml, a file, a group and a route can each say, the inner overriding the outer.
import { listOf, mapMembers } from '../http/data.js';
import { isToken } from '../http/media-type.js';
import { isOriginPattern } from '../http/origin.js';
import type { Report } from './diagnostics.js';
import { at, keyAt, type Place } from './place.js';
import { toBytes, toSeconds, toTimeout } from './quantities.js';
import { entriesAt } from './read-values.js';
import type { Cors, Limits, SecurityRequirement, Settings } from './settings.js';
import { didYouMean } from './suggest.js';
import type { OneOrMore, WrittenCache, WrittenFragment } from './written.js';

export const DEFAULT_LIMITS: Limits = {
  body: toBytes('1MB'),
  depth: 128,
  file: toBytes('100MB'),
  multipart: toBytes('1GB'),
  parts: 1000,
  parameters: 1000,
};

export function readLimits(written: WrittenFragment['limits'] = {}): Partial<Limits> {
  return mapMembers(written, (value, key) => (key === 'handler' ? toTimeout(value) : toBytes(value)));
}

export function readCacheControl(written: WrittenCache): string {
  if (typeof written === 'string') return written;
  const directives = Object.entries(written).flatMap(([key, value]) => {
    const name = key === 'sharedMaxAge' ? 's-maxage' : key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof value !== 'boolean') return `${name}=${toSeconds(value)}`;
    return value ? name : [];
  });
  return directives.join(', ');
}

export function readOrigins(written: OneOrMore<string> | undefined, place: Place, report: Report): string[] {
  return entriesAt(written, place).map(([origin, entry]) => {
    const remedy = 'Write a scheme and a host, with no path: https://app.example or https://*.example.com.';
    if (!isOriginPattern(origin)) report('invalid-value', entry, `"${origin}" is not an origin. ${remedy}`);
    return origin;
  });
}

/** What can be said only of a setting with all that it inherits. */
export function checkCors({ origins, credentials, place }: Cors, report: Report): void {
  if (!origins) report('missing-key', place, `This allows no origin. Add "origins", or write "cors: true" for any.`);
  // Any page can take the origin null, in a sandboxed frame.
  const open = origins?.find((origin) => origin === '*' || origin === 'null');
  if (!credentials || !open) return;
  const subject = open === '*' ? 'Any origin' : 'The origin null';
  report(
    'conflicting-keys',
    place,
    `${subject} together with credentials would let every site act as your users. List the origins.`,
  );
}

/** Only the keys that are written, so that it can be laid over the parent's. False turns CORS off. */
export function readCors(written: WrittenFragment['cors'], place: Place, report: Report): Cors | false | undefined {
  if (written === true) return { origins: ['*'], place };
  if (!written) return written;
  const { maxAge, credentials, ...lists } = written;
  readOrigins(lists.origins, at(place, 'origins'), report);
  for (const key of ['methods', 'headers', 'exposedHeaders'] as const) {
    for (const [name, entry] of entriesAt(lists[key], at(place, key)))
      if (!isToken(name)) report('invalid-value', entry, `"${name}" is not one name. Write several as a list: [a, b].`);
  }
  return {
    ...mapMembers(lists, listOf),
    ...(credentials !== undefined && { credentials }),
    ...(maxAge !== undefined && { maxAge: toSeconds(maxAge) }),
    place,
  };
}

export function readSecurity(
  written: readonly SecurityRequirement[] | undefined,
  place: Place,
  schemes: Settings['securitySchemes'],
  report: Report,
): readonly SecurityRequirement[] | undefined {
  written?.forEach((requirement, index) => {
    for (const name of Object.keys(requirement).filter((key) => !Object.hasOwn(schemes, key))) {
      const advice = didYouMean(name, Object.keys(schemes), 'Declare it under securitySchemes in routebook.yaml.');
      report('unknown-name', keyAt(place, index, name), `There is no security scheme "${name}".${advice}`);
    }
  });
  return written;
}
