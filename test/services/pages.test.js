import { root, routesOf, start } from '../support/project.js';
import { openPage } from './support/browser.js';

const page = await openPage();

test("the example's form shows its errors, and then redirects with a message that is shown once", async () => {
  const { url } = await start(['serve'], root);
  const submit = () => Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  await page.goto(`${url}/desk`);
  expect(await page.locator('body').evaluate((body) => globalThis.getComputedStyle(body).margin)).toBe('0px');

  await page.getByLabel('Email').fill('"><b>nowhere');
  await submit();
  expect(await page.locator('.error').allTextContents()).toEqual([
    'Name must not be empty.',
    'Email must be an email address.',
  ]);
  expect(await page.getByLabel('Email').inputValue()).toBe('"><b>nowhere');

  await page.getByLabel('Name').fill('Zoë <i>');
  await page.getByLabel('Email').fill('');
  await submit();
  expect(page.url()).toMatch(/\/desk\/owners\/\d+$/);
  expect(await page.getByRole('status').textContent()).toBe('Zoë <i> is now registered.');

  await page.reload();
  expect(await page.getByRole('heading').textContent()).toBe('Zoë <i>');
  expect(await page.getByRole('status').count()).toBe(0);
});

test("a page talks over a socket as its session's user, another origin's cannot, and SIGTERM closes it with 1001", async () => {
  const routes = routesOf({
    'chat.yaml': `
routes:
  home: { get: /, produces: text/html }
  chat:
    get: /chat
    request: { session: { user: string } }
    socket:
      receive: { fields: { text: string } }
      send: { fields: { user: string, text: string } }`,
    'chat.js': `export default {
      home: async (_, exchange) => ((await exchange.session()).set('user', 'ada'), '<title>Chat</title>'),
      chat: ({ session }) => async (socket) => {
        for await (const { text } of socket) await socket.send({ user: session.user, text });
      },
    };`,
  });
  const [server, other] = await Promise.all([start(['serve', routes], root), start(['serve', routes], root)]);
  const talk = () =>
    page.evaluate(
      (address) =>
        new Promise((resolve) => {
          const socket = new WebSocket(address);
          globalThis.closing = new Promise((closed) => socket.addEventListener('close', ({ code }) => closed(code)));
          socket.onopen = () => socket.send('{"text":"hello"}');
          socket.onmessage = ({ data }) => resolve(JSON.parse(data));
          socket.onerror = () => resolve('refused');
        }),
      `${server.url.replace('http', 'ws')}/chat`,
    );

  // Cookies do not tell ports apart, so the other origin's page has this session too.
  await page.goto(server.url);
  await page.goto(`${other.url}/chat`);
  expect(await talk()).toBe('refused');

  await page.goto(server.url);
  expect(await talk()).toEqual({ user: 'ada', text: 'hello' });
  server.child.kill('SIGTERM');
  expect(await page.evaluate(() => globalThis.closing)).toBe(1001);
  expect(await server.exited).toEqual([0, null]);
});
