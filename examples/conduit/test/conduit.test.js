import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { PGlite } from '@electric-sql/pglite';
import { decodeJwt, SignJWT } from 'jose';
import { credentialsOf, failure, publish, startConduit } from './support.js';

// A new database takes seconds to make, so the tests share one.
const folder = await mkdtemp(join(tmpdir(), 'conduit-'));
const { app, caller, guest, register } = await startConduit(folder);
const ada = await register('ada');
const bob = await register('bob');

after(async () => {
  await app.close();
  await rm(folder, { recursive: true });
});

describe('users', () => {
  test('a user is sent with the members of the contract and no others', async () => {
    const user = { username: 'ada', email: 'ada@example.com', bio: '', image: '', token: ada.token };
    assert.deepEqual(await ada('GET /user'), { status: 200, user });
  });

  test('a username or an email is given out once', async () => {
    const signUp = (username, email) => guest('POST /users', { user: { username, email, password: 'password' } });
    assert.deepEqual(await signUp('ada', 'other@example.com'), failure(422, 'That username is taken.'));
    assert.deepEqual(await signUp('other', 'ADA@example.com'), failure(422, 'That email is taken.'));
    assert.deepEqual(await bob('PUT /user', { user: { username: 'ada' } }), failure(422, 'That username is taken.'));
  });

  test('a wrong password and an unknown email get the same answer', async () => {
    for (const user of [{ ...credentialsOf('ada'), password: 'wrong' }, credentialsOf('nobody')]) {
      assert.deepEqual(await guest('POST /users/login', { user }), failure(401, 'The email or the password is wrong.'));
    }
  });

  test('an update changes what it names, and keeps the rest', async () => {
    const cy = await register('cy');
    const { user } = await cy('PUT /user', { user: { bio: 'Hello', password: 'a new one' } });
    assert.deepEqual([user.username, user.bio], ['cy', 'Hello']);
    assert.equal((await guest('POST /users/login', { user: credentialsOf('cy') })).status, 401);
    assert.equal(
      (await guest('POST /users/login', { user: { email: user.email, password: 'a new one' } })).status,
      200,
    );
  });

  test('a token must be there, and signed by this server', async () => {
    const claims = new SignJWT(decodeJwt(ada.token)).setProtectedHeader({ alg: 'HS256' });
    const foreign = await claims.sign(crypto.getRandomValues(new Uint8Array(32)));
    for (const call of [guest, caller('nonsense'), caller(foreign)]) {
      const { status, errors } = await call('GET /user');
      assert.deepEqual([status, errors.body.length], [401, 1]);
    }
    assert.equal((await caller(foreign)('GET /articles')).status, 401);
  });
});

describe('articles', () => {
  test('two may share a title, and a new title gives a new slug', async () => {
    const [first, second] = [await publish(ada, 'Twice, then?'), await publish(ada, 'Twice, then?')];
    assert.match(first.slug, /^twice-then-\d+$/);
    assert.notEqual(first.slug, second.slug);

    const { article } = await ada(`PUT /articles/${first.slug}`, { article: { title: 'Once' } });
    assert.match(article.slug, /^once-\d+$/);
    assert.equal(article.body, first.body);
  });

  test('tags are sorted, and stay as they were written', async () => {
    const { tagList } = await publish(ada, 'Tags', ['b"}', 'NULL', "a,'\\", 'NULL']);
    assert.deepEqual(tagList, ['NULL', "a,'\\", 'b"}']);
    assert.ok((await guest('GET /tags')).tags.includes('b"}'));
  });

  test('a list is filtered and paged, and counts all its pages', async () => {
    for (const title of ['One', 'Two', 'Three']) await publish(bob, title, ['paged']);
    const { articles, articlesCount } = await guest('GET /articles?tag=paged&author=bob&offset=1&limit=1');
    assert.deepEqual([articles.map(({ title }) => title), articlesCount], [['Two'], 3]);
    assert.equal('body' in articles[0], false);
    assert.equal((await guest('GET /articles?tag=paged&author=ada')).articlesCount, 0);
  });

  test('the feed has the articles of those one follows', async () => {
    const dee = await register('dee');
    await publish(dee, 'For my followers');
    await ada('POST /profiles/dee/follow');
    const { articles } = await ada('GET /articles/feed');
    assert.deepEqual(
      articles.map(({ title, author }) => [title, author.following]),
      [['For my followers', true]],
    );
    assert.equal((await bob('GET /articles/feed')).articlesCount, 0);

    await ada('DELETE /profiles/dee/follow');
    assert.equal((await ada('GET /articles/feed')).articlesCount, 0);
  });

  test('a favorite counts once, and is the reader’s own', async () => {
    const { slug } = await publish(ada, 'Liked');
    await bob(`POST /articles/${slug}/favorite`);
    const { article: bobs } = await bob(`POST /articles/${slug}/favorite`);
    const { article: adas } = await ada(`DELETE /articles/${slug}/favorite`);
    assert.deepEqual([bobs.favorited, bobs.favoritesCount], [true, 1]);
    assert.deepEqual([adas.favorited, adas.favoritesCount], [false, 1]);
  });
});

describe('ownership', () => {
  const forbidden = failure(403, 'Only its author may do that.');

  test('only its author changes or deletes an article', async () => {
    const article = await publish(ada, 'Mine');
    const path = `/articles/${article.slug}`;
    assert.deepEqual(await bob(`PUT ${path}`, { article: { body: 'Bob was here' } }), forbidden);
    assert.deepEqual(await bob(`DELETE ${path}`), forbidden);
    assert.deepEqual(await guest(`GET ${path}`), { status: 200, article });

    await bob(`POST ${path}/favorite`);
    await bob(`POST ${path}/comments`, { comment: { body: 'Goes with it' } });
    assert.deepEqual(await ada(`DELETE ${path}`), { status: 204 });
    assert.equal((await guest(`GET ${path}`)).status, 404);
  });

  test('only its author deletes a comment, and only under its article', async () => {
    const [{ slug }, other] = [await publish(ada, 'Discussed'), await publish(bob, 'Other')];
    const path = `/articles/${slug}/comments`;
    const { comment } = await bob(`POST ${path}`, { comment: { body: 'Well put' } });
    assert.deepEqual(await ada(`DELETE ${path}/${comment.id}`), forbidden);
    assert.equal((await bob(`DELETE /articles/${other.slug}/comments/${comment.id}`)).status, 404);
    assert.deepEqual((await guest(`GET ${path}`)).comments, [comment]);

    assert.deepEqual(await bob(`DELETE ${path}/${comment.id}`), { status: 204 });
    assert.deepEqual((await guest(`GET ${path}`)).comments, []);
  });
});

describe('errors', () => {
  test('invalid input is a 422 that names each fault', async () => {
    assert.deepEqual(
      await guest('POST /users', { user: { username: 'eve', password: 7 } }),
      failure(422, 'user/email is required', 'user/password must be a string'),
    );
    assert.deepEqual(await guest('GET /articles?limit=0'), failure(422, 'limit must be at least 1'));
    assert.deepEqual(await guest('POST /users'), failure(422, 'body is required'));
  });

  test('text that PostgreSQL cannot hold is a 422', async () => {
    const refused = failure(422, 'Text cannot hold the character U+0000.');
    assert.deepEqual(await ada('PUT /user', { user: { bio: 'a\0b' } }), refused);
    assert.deepEqual(await guest('GET /articles?tag=%00'), refused);
  });

  test('what does not exist is a 404', async () => {
    for (const request of ['GET /articles/no', 'DELETE /articles/no', 'POST /articles/no/favorite']) {
      assert.deepEqual(await ada(request), failure(404, 'There is no such article.'));
    }
    assert.deepEqual(await ada('POST /profiles/nobody/follow'), failure(404, 'There is no such user.'));
  });

  test('the server’s own refusals have the same format', async () => {
    for (const [request, expected] of Object.entries({ 'GET /nowhere': 404, 'DELETE /tags': 405 })) {
      const { status, errors } = await guest(request);
      assert.deepEqual([status, errors.body.length], [expected, 1]);
    }
  });
});

describe('once it has stopped', () => {
  test('a restart keeps articles, passwords and tokens', async (context) => {
    const article = await publish(ada, 'Lasting');
    await app.close();

    const restarted = await startConduit(folder);
    context.after(() => restarted.app.close());
    assert.deepEqual(await restarted.caller(ada.token)(`GET /articles/${article.slug}`), { status: 200, article });
    assert.equal((await restarted.guest('POST /users/login', { user: credentialsOf('ada') })).status, 200);
  });

  test('the database holds no password', async (context) => {
    await app.close();
    const postgres = await PGlite.create(join(folder, 'postgres'));
    context.after(() => postgres.close());
    const { rows } = await postgres.sql`select * from users where username = 'ada'`;
    assert.match(rows[0].password_hash, /^[0-9a-f]{32}:[0-9a-f]{64}$/);
    assert.equal(JSON.stringify(rows).includes(credentialsOf('ada').password), false);
  });
});
