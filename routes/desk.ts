import { type Exchange, reply } from 'routebook';
import type { DeskHandlers, Services } from '../generated/desk.js';

export const models = {
  notice: async (exchange: Exchange) => (await exchange.session()).get('notice'),
};

export default ({ clinic }: Services): DeskHandlers => ({
  showOwnerForm() {},

  async submitOwnerForm({ valid, model, errors }, exchange) {
    if (!valid) {
      const byField = errors.map(({ pointer, detail }) => [pointer.slice(1), detail]);
      return reply(422, { typed: model, errors: Object.fromEntries(byField) });
    }
    const session = await exchange.session();
    const owner = clinic.addOwner(model);
    session.flash('notice', `${owner.name} is now registered.`);
    return reply(303, undefined, { Location: exchange.link('showOwner', { path: { ownerId: owner.id } }) });
  },

  showOwner: ({ path }) => ({ owner: clinic.owner(path.ownerId), pets: clinic.petsOf(path.ownerId) }),
});
