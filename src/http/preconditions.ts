// Conditional requests: RFC 9110, section 13.
import { failure } from './failures.js';
import type { Problem } from './problem.js';

/** A resource's validators, as the headers that carry them. */
export interface Revision {
  readonly etag?: string;
  readonly lastModified?: string;
}

interface Conditional {
  readonly method: string;
  field(name: string): string | undefined;
}

const ENTITY_TAGS = /(?:W\/)?"[^"]*"|[^\s,]+/g;
const HTTP_DATE = /^(?:\w{3}, \d\d \w{3} \d{4}|\w{6,9}, \d\d-\w{3}-\d\d) [\d:]{8} GMT$/;
const ASCTIME_DATE = /^\w{3} \w{3} [ \d]\d [\d:]{8} \d{4}$/;

/** With the quotes that an entity tag must have. */
export function entityTag(text: string): string {
  return /^(?:W\/)?".*"$/.test(text) ? text : `"${text}"`;
}

export function isRead({ method }: Pick<Conditional, 'method'>): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** NaN for all but an HTTP date, so that no comparison with it holds. Date.parse alone takes almost anything. */
function timeOf(text = ''): number {
  return Date.parse(HTTP_DATE.test(text) ? text : ASCTIME_DATE.test(text) ? `${text} GMT` : '');
}

function matches(header: string, current: Revision | undefined, isStrong: boolean): boolean {
  if (header === '*') return current !== undefined;
  if (current?.etag === undefined) return false;
  const own = entityTag(current.etag);
  const tags = (header.match(ENTITY_TAGS) ?? []).map(entityTag);
  if (isStrong) return !own.startsWith('W/') && tags.includes(own);
  return tags.some((tag) => tag.replace(/^W\//, '') === own.replace(/^W\//, ''));
}

/** 304, the 412, or undefined if the request is to go ahead. `current` is undefined if the resource does not exist. */
export function checkPreconditions(request: Conditional, current: Revision | undefined): 304 | Problem | undefined {
  const failed = (header: string): Problem => failure('precondition-failed', { header });
  const modified = Math.floor(Date.parse(current?.lastModified ?? '') / 1000) * 1000;
  const [ifMatch, ifNoneMatch] = [request.field('if-match'), request.field('if-none-match')];

  if (ifMatch !== undefined) {
    if (!matches(ifMatch, current, true)) return failed('If-Match');
  } else if (modified > timeOf(request.field('if-unmodified-since'))) return failed('If-Unmodified-Since');

  if (ifNoneMatch === undefined)
    return isRead(request) && modified <= timeOf(request.field('if-modified-since')) ? 304 : undefined;
  if (!matches(ifNoneMatch, current, false)) return undefined;
  return isRead(request) ? 304 : failed('If-None-Match');
}
