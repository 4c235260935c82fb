import type { Binder } from '../bind/binder.js';
import type { Codec } from '../codec/codec.js';
import type { Contract } from '../spec/contract.js';
import type { Code } from './code.js';
import type { Logger } from './log.js';

/** What all requests of one application share. */
export interface Runtime {
  readonly contract: Contract;
  readonly code: Code;
  readonly binder: Binder;
  /** The application's own first. */
  readonly codecs: readonly Codec[];
  readonly validateResponses: boolean;
  readonly logger: () => Logger;
}
