import type { Codec } from './codec.js';
import { jsonCodec } from './json.js';
import { textCodec } from './text.js';

export const BUILT_IN_CODECS: readonly Codec[] = [jsonCodec, textCodec];
