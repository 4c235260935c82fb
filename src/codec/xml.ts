export { decode } from './xml-read.js';
export { encode } from './xml-write.js';
