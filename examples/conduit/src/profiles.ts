import type { Profile } from '../generated/profiles.js';
import type { Database } from './database.js';
import { notFound } from './errors.js';
import type { Account } from './users.js';

export const profileStore = ({ sql }: Database) => ({
  async get(username: string, reader?: Account): Promise<Profile> {
    const [row] = await sql<{ profile: Profile }>`
      select profile(id, ${reader?.id}) from users where username = ${username}`;
    return row?.profile ?? notFound('user');
  },

  async follow(username: string, follower: Account): Promise<Profile> {
    await sql`
      insert into follows (follower_id, followed_id)
      select ${follower.id}, id from users where username = ${username}
      on conflict do nothing`;
    return this.get(username, follower);
  },

  async unfollow(username: string, follower: Account): Promise<Profile> {
    await sql`
      delete from follows using users
      where follower_id = ${follower.id} and followed_id = id and username = ${username}`;
    return this.get(username, follower);
  },
});
