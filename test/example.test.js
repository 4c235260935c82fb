import { root, start } from './support/project.js';

test('the pet clinic is served from its YAML and TypeScript', async () => {
  const { url } = await start(['serve'], root);
  const post = (body) =>
    fetch(`${url}/owners/1/pets`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });

  const added = await post({ name: 'Basil' });
  expect(added.status).toBe(201);
  expect(await (await fetch(url + added.headers.get('location'))).json()).toEqual({
    id: expect.any(Number),
    name: 'Basil',
  });
  expect((await (await post({})).json()).errors).toEqual([{ in: 'body', pointer: '/name', detail: 'is required' }]);
  expect((await fetch(`${url}/owners/9/pets`)).status).toBe(404);
});
