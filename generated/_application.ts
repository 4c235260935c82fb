// Do not edit: routebook generate writes '_application.ts' from the route files.
import type * as routebook from 'routebook/generated';

/** What the export `services` of routebook.ts gives. */
export type Services = routebook.Exported<typeof import('../routes/routebook.js'), 'services'>;

/** The models that the YAML names. */
export interface Models {
  notice: routebook.ModelProvider;
}
