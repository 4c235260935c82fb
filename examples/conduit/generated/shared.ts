// Do not edit: routebook generate writes 'shared.ts' from the route files.
export type { Services } from './_application.js';
export type { Errors, ErrorsResult, Text } from './_schemas.js';
