import path from 'node:path';
import { serverEvent } from '../../dist/index.js';
import { appOf } from '../support/app.js';
import { buildClient, clientOf } from '../support/client.js';
import { atEnd, projectOf, routesOf } from '../support/project.js';
import { openPage } from './support/browser.js';

const API = `
routes:
  rename:
    put: /pets/{id}
    request:
      headers: { X-Reason: string }
      cookies: { theme?: string }
      body: { fields: { chip: bigint, photo: file } }
    responses:
      200: { body: { fields: { text: string, chip: bigint } }, headers: { X-Count: integer } }
  ticks: { get: /ticks, produces: text/event-stream, responses: { 200: { stream: { fields: { n: integer } } } } }
  closed: { get: /closed, cors: false }
`;

let page, url;
let ended;
beforeAll(async () => {
  const site = projectOf({ 'public/index.html': '<!doctype html><title>Another origin</title>' });
  await buildClient(routesOf({ 'api.yaml': API }), path.join(site, 'public'));
  const files = await appOf({
    'routebook.yaml': `static: [{ path: /**, directory: ${JSON.stringify(path.join(site, 'public'))} }]`,
  });
  const { url: origin } = await files.listen({ port: 0, host: '127.0.0.1' });
  atEnd(() => files.close());

  const handlers = {
    async rename({ path: { id }, headers, body }, exchange) {
      exchange.setHeader('X-Count', 2);
      return {
        text: [id, headers['X-Reason'], body.photo.name, await body.photo.text()].join(' '),
        chip: body.chip + 1n,
      };
    },
    async *ticks(_, { signal }) {
      ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
      for (const n of [1, 2]) yield serverEvent({ n }, { id: n });
      await ended;
    },
  };
  const settings = `cors: { origins: ['${origin}'], exposedHeaders: X-Count }`;
  ({ url } = await clientOf({ 'api.yaml': API, 'routebook.yaml': settings }, handlers));
  page = await openPage();
  await page.goto(`${origin}/index.html`);
  await page.evaluate(
    `import('/_client.js').then(({ createClient }) => { globalThis.client = createClient({ baseUrl: '${url}' }); })`,
  );
});

test('the generated client makes a cross-origin call that needs a preflight', async () => {
  const result = await page.evaluate(async () => {
    const body = { chip: 2n ** 64n, photo: new File(['meow'], 'cat.txt') };
    const answer = await globalThis.client.rename({ path: { id: 'a/b' }, headers: { 'X-Reason': 'new' }, body });
    return { ...answer.body, chip: String(answer.body.chip), headers: answer.headers, type: answer.response.type };
  });
  expect(result).toEqual({
    text: 'a/b new cat.txt meow',
    chip: '18446744073709551617',
    headers: { 'X-Count': 2 },
    type: 'cors',
  });
});

test('it reads a problem from the other origin, and nothing of a route that is closed to it', async () => {
  const { errors } = await page.evaluate(async () => (await globalThis.client.rename({ path: { id: '1' } })).problem);
  expect(errors[0]).toMatchObject({ in: 'header', pointer: '/X-Reason' });
  await expect(page.evaluate(() => globalThis.client.closed())).rejects.toThrow('Failed to fetch');
});

test('it refuses a cookie, which the browser would drop', async () => {
  const call = page.evaluate(() => globalThis.client.rename({ path: { id: '1' }, cookies: { theme: 'dark' } }));
  await expect(call).rejects.toThrow('The header cookie cannot be sent');
});

test('it reads an event stream while that is open, and closes it', async () => {
  const seen = await page.evaluate(async () => {
    const events = [];
    for await (const { id, data } of (await globalThis.client.ticks()).body.events())
      if (events.push([id, data.n]) === 2) break;
    return events;
  });
  expect(seen).toEqual([
    ['1', 1],
    ['2', 2],
  ]);
  await ended;
});
