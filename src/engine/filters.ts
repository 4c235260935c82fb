import { andThen, type MaybePromise } from '../http/maybe-promise.js';
import type { Problem } from '../http/problem.js';
import type { Pipeline, Step } from './endpoint.js';
import type { Exchange } from './exchange.js';
import type { LiveExchange } from './live-exchange.js';
import type { Answer, Reply } from './outcome.js';
import { guarded } from './settle.js';

type Verdict = Answer | Reply | Problem;

/** Runs around what follows. `next` never rejects: a failure arrives as an answer that has an `error`. */
export type AroundFilter<Seen = Exchange> = (exchange: Seen, next: () => Promise<Answer>) => MaybePromise<Verdict>;

export interface BeforeAfterFilter<Seen = Exchange> {
  /** What it returns is answered in place of all that follows. */
  before?(exchange: Seen): MaybePromise<Verdict | void>;
  /** May change the answer, or return another. */
  after?(exchange: Seen, answer: Answer): MaybePromise<Verdict | void>;
}

export type Filter<Seen = Exchange> = AroundFilter<Seen> | BeforeAfterFilter<Seen>;

function around(filter: AroundFilter<LiveExchange>, next: Step): (exchange: LiveExchange) => unknown {
  return async (exchange) => {
    const verdict: Verdict | undefined = await filter(exchange, () => Promise.resolve(next(exchange)));
    if (verdict === undefined)
      throw new TypeError(
        `The filter "${filter.name}" returned nothing. Return what next() gives, a reply or a problem.`,
      );
    return verdict;
  };
}

function beforeAndAfter(filter: BeforeAfterFilter<LiveExchange>, next: Step): (exchange: LiveExchange) => unknown {
  const rest = (exchange: LiveExchange): unknown =>
    filter.after
      ? andThen(next(exchange), (answer) => andThen(filter.after?.(exchange, answer), (verdict) => verdict ?? answer))
      : next(exchange);
  return filter.before
    ? (exchange) => andThen(filter.before?.(exchange), (verdict) => verdict ?? rest(exchange))
    : rest;
}

/** Wraps a step in filters, the first outermost. */
export function withFilters(filters: readonly Filter<LiveExchange>[], scope: Omit<Pipeline, 'run'>, step: Step): Step {
  return filters.reduceRight<Step>(
    (next, filter) =>
      guarded(scope, typeof filter === 'function' ? around(filter, next) : beforeAndAfter(filter, next)),
    step,
  );
}
