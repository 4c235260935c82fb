// Do not edit: routebook generate writes 'events.ts' from the route files.
import type * as routebook from 'routebook/generated';
import type * as application from './_application.js';
import type { Change } from './_schemas.js';

export type { Services } from './_application.js';
export type { Change } from './_schemas.js';

export interface EventsHandlers {
  /** `GET /events`: Follow what happens to pets */
  watchPets: routebook.Handler<WatchPetsInput, WatchPetsResult, application.Exchange<undefined>>;
}

export interface WatchPetsInput {
  headers: {
    /** Goes on after this change. 0 begins with the first. */
    'Last-Event-ID'?: number;
  };
}

export type WatchPetsResult = routebook.Items<Change> | routebook.Reply<200, routebook.Items<Change>>;
