import { reply } from 'routebook';
import type { OwnersHandlers, Services } from '../generated/owners.js';

export default ({ clinic }: Services): OwnersHandlers => ({
  listOwners: ({ query }) => clinic.findOwners(query.name).slice(0, query.limit),
  getOwner: ({ path }) => clinic.owner(path.ownerId),
  addOwner({ body }, exchange) {
    const owner = clinic.addOwner(body);
    return reply(201, owner, { Location: exchange.link('getOwner', { path: { ownerId: owner.id } }) });
  },
});
