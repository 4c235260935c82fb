import { unique } from '../http/data.js';
import type { Condition } from './condition.js';

/** The names under `when`. */
export const customCondition: Condition<readonly string[]> = {
  combine: (parent, child) => unique([...parent, ...child]),
  match: (names, request) => (names.every((name) => request.satisfies(name)) ? names : undefined),
  rank: (a, b) => b.length - a.length,
};
