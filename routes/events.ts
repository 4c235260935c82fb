import { serverEvent } from 'routebook';
import type { EventsHandlers, Services } from '../generated/events.js';

export default ({ clinic }: Services): EventsHandlers => ({
  async *watchPets({ headers }, { signal, draining }) {
    for await (const change of clinic.changesAfter(headers['Last-Event-ID'], AbortSignal.any([signal, draining])))
      yield serverEvent(change, { id: change.id, event: change.kind });
  },
});
