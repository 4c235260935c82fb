import { handlers } from '../support/app.js';
import { projectOf, start } from '../support/project.js';
import { openPage } from './support/browser.js';

test('a request is sent from the docs page, which calls no other host', async () => {
  const project = projectOf({
    'routes/routebook.yaml':
      "docs: true\nbasePath: /api\ninfo: { title: '<b>Shop</b>' }\nservers: [{ url: 'https://shop.example' }]",
    'routes/a.yaml':
      "routes: { greet: { get: '/greet/{name}', responses: { 200: { body: { fields: { text: string } } } } } }",
    'routes/a.js': handlers('greet: ({ path }) => ({ text: `Hello, ${path.name}` })'),
  });
  const { url } = await start(['serve'], project);
  const page = await openPage();
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.route(
    (target) => target.origin !== url,
    (route) => (complaints.push(route.request().url()), route.abort()),
  );

  await page.goto(`${url}/api/docs`);
  await page.locator('.opblock-summary-control').click();
  await page.getByPlaceholder('name').fill('Ada');
  await page.getByRole('button', { name: 'Execute' }).click();
  expect(await page.locator('.live-responses-table .microlight').first().textContent()).toContain('Hello, Ada');
  expect(await page.title()).toBe('<b>Shop</b>');
  expect(complaints).toEqual([]);
}, 120_000);
