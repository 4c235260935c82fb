import { problem } from 'routebook';
import type { Services, UsersHandlers } from '../generated/users.js';

export default ({ users, tokens }: Services): UsersHandlers => ({
  async register({ body }) {
    const user = await users.create(body.user);
    return { user: { ...user, token: await tokens.issue(user.id) } };
  },

  async login({ body }) {
    const user = await users.authenticate(body.user);
    if (!user) throw problem(401, { detail: 'The email or the password is wrong.' });
    return { user: { ...user, token: await tokens.issue(user.id) } };
  },

  // Only what the contract lists is sent, so the principal's id stays here.
  getCurrentUser: (_input, { principal }) => ({ user: principal }),

  async updateCurrentUser({ body }, { principal }) {
    const user = await users.update(principal, body.user);
    return { user: { ...user, token: principal.token } };
  },
});
