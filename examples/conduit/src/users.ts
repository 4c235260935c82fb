import type { Credentials, NewUser, User, UserChanges } from '../generated/users.js';
import type { Database } from './database.js';
import { hashPassword, passwordMatches } from './passwords.js';

export type Account = Omit<User, 'token'> & { id: string };

export const userStore = ({ sql }: Database) => ({
  async find(id: string): Promise<Account | undefined> {
    const [user] = await sql<Account>`select id, username, email, bio, image from users where id = ${id}`;
    return user;
  },

  async authenticate({ email, password }: Credentials): Promise<Account | undefined> {
    const [user] = await sql<{ id: string; hash: string }>`
      select id, password_hash as hash from users where lower(email) = lower(${email})`;
    return user && (await passwordMatches(password, user.hash)) ? this.find(user.id) : undefined;
  },

  async create({ username, email, password }: NewUser): Promise<Account> {
    const [user] = await sql<Account>`
      insert into users (username, email, password_hash)
      values (${username}, ${email}, ${await hashPassword(password)})
      returning id, username, email, bio, image`;
    return user;
  },

  async update({ id }: Account, { username, email, password, bio, image }: UserChanges): Promise<Account> {
    const [user] = await sql<Account>`
      update users set
        username = coalesce(${username}, username),
        email = coalesce(${email}, email),
        password_hash = coalesce(${password && (await hashPassword(password))}, password_hash),
        bio = coalesce(${bio}, bio),
        image = coalesce(${image}, image)
      where id = ${id}
      returning id, username, email, bio, image`;
    return user;
  },
});
