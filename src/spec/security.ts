import { unique } from '../http/data.js';
import { isToken } from '../http/media-type.js';
import type { Route } from './contract.js';
import type { Report } from './diagnostics.js';
import { at, keyAt, type Place } from './place.js';
import type { SecurityScheme, Settings } from './settings.js';

/** Each scheme that the routes name, with every scope that any of them asks of it. */
export function schemesInUse(routes: readonly Pick<Route, 'security'>[]): Map<string, string[]> {
  const schemes = new Map<string, string[]>();
  for (const requirement of unique(routes.flatMap(({ security }) => security)))
    for (const [name, scopes] of Object.entries(requirement))
      schemes.set(name, unique([...(schemes.get(name) ?? []), ...scopes]));
  return schemes;
}

/** The word that begins the Authorization header, if the scheme has one: `Bearer`, `Basic`. */
export function authenticationScheme({ type, scheme = '' }: SecurityScheme): string | undefined {
  if (type === 'oauth2' || type === 'openIdConnect') return 'Bearer';
  return type === 'http' ? scheme.charAt(0).toUpperCase() + scheme.slice(1).toLowerCase() : undefined;
}

/** A scheme must say where its credential is. */
export function checkSchemes(schemes: Settings['securitySchemes'], parent: Place, report: Report): void {
  for (const [key, { type, scheme, in: location, name }] of Object.entries(schemes)) {
    const place = at(parent, key);
    if (type === 'http' && scheme === undefined)
      report('missing-key', keyAt(place), 'An http scheme needs "scheme". Add "scheme: bearer" or "scheme: basic".');
    else if (type === 'http' && !isToken(scheme ?? ''))
      report('invalid-value', at(place, 'scheme'), 'Write the one word that begins the header, such as bearer.');
    else if (type === 'apiKey' && !(location && name))
      report('missing-key', keyAt(place), 'An apiKey needs "in" and "name", such as "in: header, name: X-API-Key".');
    else if (type === 'apiKey' && location !== 'query' && !isToken(name ?? ''))
      report('invalid-name', at(place, 'name'), `"${name}" cannot be the name of a ${location}.`);
  }
}
