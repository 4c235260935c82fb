// node bench/scaling.js [--routes 1000] [--items 10000] [--rounds 20]
// Measures the server's CPU time and memory at one size and at ten times that. Linear growth is a ratio of 10 or less.
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { printTable, serveProbed } from './probed-server.js';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({ options: { routes: text('1000'), items: text('10000'), rounds: text('20') } });
/** Quadratic growth would be 100. */
const MOST_RATIO = 25;
const ROUTES_IN_A_FILE = 20;

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const pet = (id) => ({ id, name: `pet ${id}`, tags: ['a', 'b'] });

const API = {
  'routebook.yaml': 'limits: { body: 1GB }',
  'api.yaml': `
schemas:
  Pet: { fields: { id: integer, name: string, tags: 'string[]' } }
routes:
  echo: { post: /echo, request: { body: 'Pet[]' }, responses: { 200: 'Pet[]' } }
  unique: { post: /unique, request: { body: { type: array, items: Pet, uniqueItems: true } } }`,
  'api.mjs': 'export default { echo: ({ body }) => body, unique() {} };',
};

/** The time for one request, and how far it raises the peak of memory. */
const posting = (path, status, item) => async (size) => {
  const server = await serveProbed(API);
  async function post(body) {
    const response = await fetch(server.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    await response.arrayBuffer();
    assert.equal(response.status, status);
  }
  // Schemas are compiled on first use.
  for (const length of [2, 2000]) await post(JSON.stringify(listOf(Math.min(length, size), item)));
  const body = JSON.stringify(listOf(size, item));
  const { peak } = await server.usage();
  await post(body);
  const memory = (await server.usage()).peak - peak;
  const before = await server.cpu();
  for (let round = 0; round < values.rounds; round++) await post(body);
  const time = ((await server.cpu()) - before) / values.rounds;
  await server.stop();
  return { time, memory };
};

function routeFiles(size) {
  const route = (file) => (index) =>
    `  r${file}x${index}: { get: '/f${file}/r${index}/{id}', request: { path: { id: integer } }, responses: { 200: Pet${file} } }`;
  const files = listOf(Math.ceil(size / ROUTES_IN_A_FILE), (file) => [
    [
      `f${file}.yaml`,
      `schemas: { Pet${file}: { fields: { id: integer } } }\nroutes:\n${listOf(ROUTES_IN_A_FILE, route(file)).join('\n')}`,
    ],
    [
      `f${file}.mjs`,
      `export default { ${listOf(ROUTES_IN_A_FILE, (index) => `r${file}x${index}: ({ path }) => path`)} };`,
    ],
  ]);
  return Object.fromEntries(files.flat());
}

/** The time to start, and the memory that is kept, beyond those of a server with one file. */
async function starting(size) {
  async function measure(count) {
    const server = await serveProbed(routeFiles(count));
    const time = await server.cpu();
    const { kept } = await server.usage();
    await server.stop();
    return { time, kept };
  }
  const [least, full] = [await measure(1), await measure(size)];
  return { time: full.time - least.time, memory: full.kept - least.kept };
}

/** The time for a thousand requests to one route among all. */
async function finding(size) {
  const server = await serveProbed(routeFiles(size));
  async function thousand() {
    for (let id = 0; id < 1000; id++) assert.deepEqual(await (await fetch(`${server.url}/f0/r1/${id}`)).json(), { id });
  }
  await thousand();
  await server.usage();
  const before = await server.cpu();
  await thousand();
  const time = (await server.cpu()) - before;
  await server.stop();
  return { time };
}

const CASES = [
  ['Routes: starting', values.routes, starting],
  ['Routes: 1,000 requests', values.routes, finding],
  ['Items of a body, in and out', values.items, posting('/echo', 200, pet)],
  ['Items with uniqueItems', values.items, posting('/unique', 204, pet)],
  ['Items that are all invalid', values.items, posting('/echo', 400, (id) => ({ ...pet(id), name: id }))],
];

const rows = [];
for (const [name, size, measure] of CASES) {
  const [small, large] = [await measure(Number(size)), await measure(10 * size)];
  const both = (key) => (small[key] === undefined ? '' : `${small[key].toFixed(1)} → ${large[key].toFixed(1)}`);
  const ratio = Number((large.time / small.time).toFixed(1));
  rows.push({
    Case: name,
    Size: `${size} → ${10 * size}`,
    'CPU, ms': both('time'),
    Ratio: ratio,
    'Memory, MB': both('memory'),
  });
}
printTable(rows);
assert.deepEqual(
  rows.filter(({ Ratio }) => Ratio > MOST_RATIO),
  [],
  'Time grows faster than size.',
);
