import assert from 'node:assert/strict';
import { createApp } from 'routebook';

/** Starts the application on a folder of data, with no socket. Any response that breaks the contract is a 500. */
export async function startConduit(folder) {
  process.env.DATA_DIR = folder;
  const app = await createApp({ routes: 'routes', validateResponses: true });

  /** Gives a function that sends requests with this token, as in `ada('PUT /user', { user })`. */
  const caller = (token) => async (request, body) => {
    const [method, path] = request.split(' ');
    const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Token ${token}` }) };
    const response = await app.fetch(`/api${path}`, { method, headers, body: JSON.stringify(body) });
    return { status: response.status, ...(response.status !== 204 && (await response.json())) };
  };
  const guest = caller();

  async function register(username) {
    const { status, user } = await guest('POST /users', { user: { username, ...credentialsOf(username) } });
    assert.equal(status, 201);
    return Object.assign(caller(user.token), { token: user.token });
  }

  return { app, caller, guest, register };
}

export const credentialsOf = (username) => ({ email: `${username}@example.com`, password: `${username}'s password` });

export async function publish(author, title, tagList) {
  const draft = { title, description: 'In short', body: 'At length', tagList };
  const { status, article } = await author('POST /articles', { article: draft });
  assert.equal(status, 201);
  return article;
}

/** A failure in RealWorld's format. */
export const failure = (status, ...body) => ({ status, errors: { body } });
