import { createClient } from 'redis';
import { atEnd, projectOf, start } from '../support/project.js';
import { startRedis } from './support/redis.js';

const FILES = {
  'routes/routebook.yaml': `sessions: { idle: 10m, redis: { url: '\${REDIS_URL:}', prefix: 'zoo:' } }`,
  'routes/a.yaml': `
    routes:
      login: { post: /login }
      logout: { post: /logout }
      count: { post: /count, request: { session: { count: integer } } }
      ping: { get: /ping }`,
  'routes/a.js': `export default {
    login: async (_, exchange) => (await exchange.session()).set('count', 0),
    logout: async (_, exchange) => (await exchange.session()).destroy(),
    async count({ session }, exchange) {
      (await exchange.session()).set('count', session.count + 1);
      return session.count + 1;
    },
    ping() {},
  };`,
};

let redis, project, one, two;
const serve = () => start(['serve'], project, { REDIS_URL: redis.url });
beforeAll(async () => {
  redis = await startRedis();
  project = projectOf(FILES);
  [one, two] = await Promise.all([serve(), serve()]);
});

const post = ({ url }, path, cookie = '') => fetch(url + path, { method: 'POST', headers: { cookie } });
const login = async (server) => (await post(server, '/login')).headers.get('set-cookie').split(';')[0];
const count = async (server, cookie) => (await post(server, '/count', cookie)).json();

test('two processes share a session, and its end', async () => {
  const cookie = await login(one);
  expect([await count(two, cookie), await count(one, cookie), await count(two, cookie)]).toEqual([1, 2, 3]);
  await post(two, '/logout', cookie);
  expect((await count(one, cookie)).status).toBe(400);
});

test('Redis has a session under the prefix, and expires it', async () => {
  const client = await createClient({ url: redis.url }).connect();
  atEnd(() => client.isOpen && client.destroy());
  await client.flushAll();
  const cookie = await login(one);
  const [key, ...others] = await client.keys('*');
  expect([key.slice(0, 4), others]).toEqual(['zoo:', []]);
  await client.expire(key, 100);
  await count(two, cookie);
  expect(await client.ttl(key)).toBeGreaterThan(100);
  expect(await client.ttl(key)).toBeLessThanOrEqual(600);
  client.destroy();
});

test('while Redis is away sessions get 503 and other routes work, and then all recovers', async () => {
  const cookie = await login(one);
  await redis.stop();
  const late = await serve();
  for (const server of [one, late]) {
    expect((await count(server, cookie)).status).toBe(503);
    expect((await post(server, '/login')).status).toBe(503);
    expect((await fetch(`${server.url}/ping`)).status).toBe(204);
  }
  await redis.start();
  await Promise.all([one, two, late].map((server) => server.waitFor(/Redis can be reached again/)));
  expect([await count(one, cookie), await count(late, cookie)]).toEqual([1, 2]);
  expect((await late.stop())[0]).toBe(0);
});

test('a Redis that hangs gives 503 too', async () => {
  const cookie = await login(one);
  redis.pause();
  expect((await count(one, cookie)).status).toBe(503);
  redis.resume();
  expect(await count(one, cookie)).toBe(1);
});

test('workers without Redis are warned of', async () => {
  const server = await start(['serve', '--workers', '2'], project, { REDIS_URL: '' });
  expect((await server.waitFor(/unshared-sessions/))[0]).toBe('unshared-sessions');
});
