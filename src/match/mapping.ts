import type { Condition, MatchRequest } from './condition.js';
import { consumesCondition } from './consumes-condition.js';
import { customCondition } from './custom-condition.js';
import { type Expression, formatExpression, headersCondition, paramsCondition } from './expression-condition.js';
import { formatMediaEntry, type MediaEntry } from './media-entry.js';
import { methodCondition } from './method-condition.js';
import type { Pattern } from './pattern.js';
import { producesCondition } from './produces-condition.js';
import { formatRouteVersion, type RouteVersion, versionCondition } from './version-condition.js';

/** What a request must satisfy, beyond its path. */
export interface Conditions {
  readonly params: readonly Expression[];
  readonly headers: readonly Expression[];
  readonly consumes: readonly MediaEntry[];
  readonly produces: readonly MediaEntry[];
  readonly version: RouteVersion | null;
  /** In upper case. None means any. */
  readonly method: readonly string[];
  readonly when: readonly string[];
}

export type ConditionName = keyof Conditions;

export interface Mapping extends Conditions {
  /** Without the base path. */
  readonly patterns: readonly Pattern[];
  /** A request without a body then satisfies `consumes`. */
  readonly bodyIsOptional: boolean;
  /** Static files, health checks and the like: they need no version, and lose a tie. */
  readonly builtIn?: boolean;
  /** Of the mappings that are `among` one list, only the first that matches is ranked. */
  readonly turn?: { readonly among: object; readonly index: number };
}

export const NO_CONDITIONS: Conditions = {
  params: [],
  headers: [],
  consumes: [],
  produces: [],
  version: null,
  method: [],
  when: [],
};

/** In the order in which they rank. */
const CONDITIONS: { readonly [Name in ConditionName]: Condition<Conditions[Name]> } = {
  params: paramsCondition,
  headers: headersCondition,
  consumes: consumesCondition,
  produces: producesCondition,
  version: versionCondition,
  method: methodCondition,
  when: customCondition,
};

export const CONDITION_NAMES = Object.keys(CONDITIONS) as readonly ConditionName[];

export function combineConditions(parent: Conditions, child: Conditions): Conditions {
  const combine = <Name extends ConditionName>(name: Name): [Name, Conditions[Name]] => [
    name,
    CONDITIONS[name].combine(parent[name], child[name]),
  ];
  return Object.fromEntries(CONDITION_NAMES.map(combine)) as unknown as Conditions;
}

/** The part of each condition that matched, or the name of the first that did not, in the order of refusals. */
export function matchConditions(mapping: Mapping, request: MatchRequest): Conditions | ConditionName {
  const { method, params, headers, version, when } = mapping;
  if (!methodCondition.match(method, request)) return 'method';
  const consumes =
    mapping.bodyIsOptional && !request.hasBody
      ? NO_CONDITIONS.consumes
      : consumesCondition.match(mapping.consumes, request);
  if (!consumes) return 'consumes';
  const produces = producesCondition.match(mapping.produces, request);
  if (!produces) return 'produces';
  if (params.length > 0 && !paramsCondition.match(params, request)) return 'params';
  if (headers.length > 0 && !headersCondition.match(headers, request)) return 'headers';
  if (versionCondition.match(version, request) === undefined) return 'version';
  if (when.length > 0 && !customCondition.match(when, request)) return 'when';
  return { params, headers, consumes, produces, version, method, when };
}

export function rankCondition<Name extends ConditionName>(
  name: Name,
  a: Conditions,
  b: Conditions,
  request: MatchRequest,
): number {
  return a[name] === b[name] ? 0 : CONDITIONS[name].rank(a[name], b[name], request);
}

/** Each condition as a route file writes it. */
export function formatConditions(conditions: Conditions): Record<ConditionName, readonly string[]> {
  return {
    method: conditions.method,
    params: conditions.params.map(formatExpression),
    headers: conditions.headers.map(formatExpression),
    consumes: conditions.consumes.map(formatMediaEntry),
    produces: conditions.produces.map(formatMediaEntry),
    version: conditions.version ? [formatRouteVersion(conditions.version)] : [],
    when: conditions.when,
  };
}
