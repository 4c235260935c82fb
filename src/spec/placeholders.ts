import { isObject, mapMembers, pointerSteps } from '../http/data.js';
import type { Report } from './diagnostics.js';
import { formatErrors, replaceAt } from './format.js';
import { at, type Place, writtenAt } from './place.js';

/** Fills `${NAME}` and `${NAME:default}` from the environment. `$${` is a literal `${`. */
export function fillPlaceholders(text: string, place: Place, report: Report): string {
  return text.replace(
    /\$(\$?)\{([A-Za-z_][\w.]*)(?::((?:[^{}]|\{[^{}]*\})*))?\}/g,
    (whole, escape: string, name: string, fallback?: string) => {
      if (escape) return whole.slice(1);
      const value = Object.hasOwn(process.env, name) ? process.env[name] : fallback;
      if (value === undefined)
        report(
          'missing-variable',
          place,
          `The environment has no ${name}. Set it, or give a default: \${${name}:value}.`,
        );
      return value ?? '';
    },
  );
}

function fillAll(data: unknown, place: Place, report: Report): unknown {
  if (typeof data === 'string') return fillPlaceholders(data, place, report);
  if (Array.isArray(data)) return data.map((item, index) => fillAll(item, at(place, index), report));
  if (!isObject(data)) return data;
  const isProse = (key: string): boolean => key === 'description' || key.startsWith('x-');
  return mapMembers(data, (value, key) => (isProse(key) ? value : fillAll(value, at(place, key), report)));
}

/** Fills every placeholder of routebook.yaml. The environment holds only text, so each setting gets the type it needs. */
export function fillSettings(data: unknown, place: Place, report: Report): unknown {
  const filled = fillAll(data, place, report);
  for (const { keyword, instancePath, data: value } of formatErrors('settings', filled)) {
    if (keyword !== 'type' || typeof value !== 'string' || !/^(?:true|false|0|[1-9]\d*)$/.test(value)) continue;
    const steps = pointerSteps(instancePath);
    if (writtenAt(at(place, ...steps)).includes('${')) replaceAt(filled, steps, JSON.parse(value));
  }
  return filled;
}
