import type { ProfilesHandlers, Services } from '../generated/profiles.js';

export default ({ profiles }: Services): ProfilesHandlers => ({
  getProfile: async ({ path }, { principal }) => ({ profile: await profiles.get(path.username, principal) }),
  follow: async ({ path }, { principal }) => ({ profile: await profiles.follow(path.username, principal) }),
  unfollow: async ({ path }, { principal }) => ({ profile: await profiles.unfollow(path.username, principal) }),
});
