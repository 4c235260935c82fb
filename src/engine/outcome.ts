export type HeaderValue = string | number | bigint | boolean | Date | readonly (string | number | bigint | boolean)[];
export type ReplyHeaders = Readonly<Record<string, HeaderValue | undefined>>;

// Registered symbols, so that values made by a second copy of this package are recognised too.
const REPLY = Symbol.for('routebook.reply');

/** A handler's result with its status and headers. */
export class Reply<Status extends number = number, Body = unknown, Headers = unknown> {
  constructor(
    readonly status: Status,
    readonly body: Body,
    readonly headers: Headers,
  ) {}

  /** @internal */
  get [REPLY](): true {
    return true;
  }

  static [Symbol.hasInstance](value: unknown): value is Reply {
    return typeof value === 'object' && value !== null && REPLY in value;
  }
}

/** A result with a status, and perhaps a body and headers. */
export function reply<Status extends number, Body = undefined, Headers extends ReplyHeaders | undefined = undefined>(
  status: Status,
  body?: Body,
  headers?: Headers,
): Reply<Status, Body, Headers> {
  if (!Number.isInteger(status) || status < 200 || status > 599)
    throw new RangeError(`A reply's status is from 200 to 599, not ${status}.`);
  return new Reply(status, body as Body, headers as Headers);
}

/** By lower-case name. */
export type AnswerHeaders = Record<string, string | string[]>;

/** A response that is encoded and ready to be sent. Filters may still change it. */
export class Answer {
  constructor(
    public status: number,
    readonly headers: AnswerHeaders,
    public body?: string | Uint8Array | AsyncIterable<string | Uint8Array>,
    /** What was thrown, or the problem that was returned, if that is what led to this answer. */
    public error?: unknown,
  ) {}
}

export function isStreamed(body: Answer['body']): body is AsyncIterable<string | Uint8Array> {
  return typeof body === 'object' && Symbol.asyncIterator in body;
}
