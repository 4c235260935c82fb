import { reply } from 'routebook';

export default ({ clinic }) => ({
  listOwners: ({ query }) => clinic.findOwners(query.name).slice(0, query.limit),
  getOwner: ({ path }) => clinic.owner(path.ownerId),
  addOwner({ body }) {
    const owner = clinic.addOwner(body);
    return reply(201, owner, { Location: `/owners/${owner.id}` });
  },
});
