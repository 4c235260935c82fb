import { inWords, listOf } from '../http/data.js';
import { type MediaType, parseMediaType } from '../http/media-type.js';
import type { CodeName } from './contract.js';
import type { Report } from './diagnostics.js';
import { at, keyAt, type Place } from './place.js';
import type { OneOrMore } from './written.js';

/** One value or a list, as entries with their places. */
export function entriesAt<Item>(written: OneOrMore<Item> | undefined, place: Place): [Item, Place][] {
  return listOf(written).map((item, index) => [item, Array.isArray(written) ? at(place, index) : place]);
}

export function readNames(written: OneOrMore<string> | undefined, place: Place): CodeName[] {
  return entriesAt(written, place).map(([name, entry]) => ({ name, place: entry }));
}

export function readMediaType(text: string, place: Place, report: Report): MediaType | undefined {
  const type = parseMediaType(text);
  if (!type) report('invalid-value', place, `"${text}" is not a media type. Write one such as application/json.`);
  return type;
}

/** Which of some keys that exclude each other is given. */
export function chosenKey<Key extends string>(
  written: Partial<Record<Key, unknown>>,
  keys: readonly Key[],
  place: Place,
  report: Report,
): Key | undefined {
  const given = keys.filter((key) => written[key] !== undefined);
  if (given[1])
    report('conflicting-keys', keyAt(place, given[1]), `${inWords(given, 'and')} cannot stand together. Keep one.`);
  return given[0];
}

/** `name?` is optional. */
export function splitOptional(key: string): { name: string; optional: boolean } {
  return key.endsWith('?') ? { name: key.slice(0, -1), optional: true } : { name: key, optional: false };
}
