// node bench/soak.js [--seconds 300] [--clients 16]
// Mixes valid, invalid and abandoned requests on loopback. Fails on any wrong answer, log entry, leak or growth of memory.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { printTable, serveProbed } from './probed-server.js';

const { values } = parseArgs({
  options: { seconds: { type: 'string', default: '300' }, clients: { type: 'string', default: '16' } },
});
const SAMPLES = 10;
/** In MB, from the end of the warm-up to the end of the run. */
const MOST_GROWTH = 3;

const server = await serveProbed({
  'api.yaml': `
schemas:
  Pet: { fields: { name: { type: string, minLength: 1 }, 'tags?': 'string[]' } }
routes:
  get: { get: '/pets/{id}', request: { path: { id: integer }, query: { 'q?': string } }, responses: { 200: Pet } }
  add: { post: /pets, request: { body: Pet }, responses: { 201: Pet } }
  upload: { post: /photos, request: { body: { fields: { photo: file } } }, responses: { 200: integer } }
  list: { get: /pets, responses: { 200: { stream: Pet } } }
  events: { get: /events, responses: { 200: { stream: Pet } } }
  wait: { get: /wait, limits: { handler: 1m } }`,
  'api.mjs': `
    import { setTimeout as sleep } from 'node:timers/promises';
    const pet = { name: 'Rex', tags: ['dog'] };
    export default {
      get: () => pet,
      add: ({ body }) => body,
      upload: ({ body }) => body.photo.size,
      async *list() { for (let count = 0; count < 20; count++) yield pet; },
      async *events(_, { signal }) { for (;;) yield await sleep(2, pet, { signal }); },
      wait: (_, { signal }) => sleep(50_000, undefined, { signal }),
    };`,
});

const agent = new http.Agent({ keepAlive: true });
const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = 'multipart/form-data; boundary=b';
const FORM = `--b\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\n${'x'.repeat(1_500_000)}\r\n--b--\r\n`;
const HUGE = JSON.stringify({ name: 'x'.repeat(1_100_000) });

async function ask(status, line, headers, body) {
  const [method, path] = line.split(' ');
  const [response] = await once(http.request(server.url, { method, path, headers, agent }).end(body), 'response');
  const text = Buffer.concat(await response.toArray());
  assert.equal(response.statusCode, status, `${line.slice(0, 80)}: ${text}`);
}

function connect(text) {
  const socket = net.connect(new URL(server.url).port, '127.0.0.1');
  socket.write(text);
  return socket;
}

async function malformed(status, text) {
  assert.match(String(Buffer.concat(await connect(text).toArray())), new RegExp(`^HTTP/1.1 ${status} `));
}

async function abandon(turn, text) {
  const socket = connect(text).on('error', () => {});
  await once(socket, 'connect');
  await sleep(turn % 13);
  if (turn % 3 === 0) socket.resetAndDestroy();
  else socket.destroy();
}

const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\nAccept: text/event-stream, */*\r\n\r\n`;
const halfOf = (path, type, body) =>
  `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Type: ${type}\r\nContent-Length: ${body.length}\r\n\r\n${body.slice(0, -9)}`;

// Each is a weight and a request. Paths and headers differ from turn to turn, so that a cache without a bound would show.
const MIX = {
  valid: [
    [90, (turn) => ask(200, `GET /pets/${turn}?q=${turn}`, { accept: `application/json, text/x-${turn}` })],
    [40, (turn) => ask(201, 'POST /pets', { 'content-type': `application/json; turn=${turn}` }, `{"name":"${turn}"}`)],
    [9, () => ask(200, 'GET /pets', { accept: 'application/x-ndjson' })],
    [1, () => ask(200, 'POST /photos', { 'content-type': FORM_TYPE }, FORM)],
  ],
  invalid: [
    [10, (turn) => ask(400, 'POST /pets', JSON_TYPE, `{"name":"","tags":[${turn}]}`)],
    [6, (turn) => ask(400, 'POST /pets', JSON_TYPE, `{"${turn}`)],
    [6, (turn) => ask(400, `GET /pets/x${turn}`)],
    [6, (turn) => ask(404, `GET /nothing/${turn}`)],
    [4, (turn) => ask(406, 'GET /pets/1', { accept: `text/x-${turn}` })],
    [4, (turn) => ask(415, 'POST /pets', { 'content-type': `text/x-${turn}` }, 'x')],
    [1, () => ask(413, 'POST /pets', JSON_TYPE, HUGE)],
    [1, () => ask(414, `GET /${'x'.repeat(9000)}`)],
    [2, (turn) => malformed(400, `nonsense ${turn}\r\n\r\n`)],
  ],
  abandoned: [
    [4, (turn) => abandon(turn, get('/pets/1').slice(0, turn % 40))],
    [5, (turn) => abandon(turn, halfOf('/pets', 'application/json', '{"name":"Rex the dog"}'))],
    [1, (turn) => abandon(turn, halfOf('/photos', FORM_TYPE, FORM))],
    [5, (turn) => abandon(turn, get('/wait'))],
    [5, (turn) => abandon(turn, get('/events'))],
  ],
};
const deck = Object.entries(MIX).flatMap(([kind, entries]) =>
  entries.flatMap(([weight, send]) => Array(weight).fill({ kind, send })),
);
const counts = { valid: 0, invalid: 0, abandoned: 0 };
let turns = 0;

async function client(until) {
  while (Date.now() < until) {
    // A stride that shares no factor with the size of the deck mixes the kinds, and deals each card in its turn.
    const { kind, send } = deck[(++turns * 73) % deck.length];
    await send(turns);
    counts[kind]++;
  }
}

const samples = [];
for (let sample = 1; sample <= SAMPLES; sample++) {
  const until = Date.now() + (values.seconds * 1000) / SAMPLES;
  await Promise.all(Array.from({ length: Number(values.clients) }, () => client(until)));
  agent.destroy();
  await sleep(300);
  samples.push({ requests: turns, ...(await server.usage()), files: server.temporaryFiles() });
}

printTable(
  samples.map(({ requests, kept, resident, sockets, timers, files }, index) => ({
    Seconds: ((index + 1) * values.seconds) / SAMPLES,
    Requests: requests,
    'Kept, MB': kept.toFixed(1),
    'Resident, MB': resident.toFixed(0),
    'Sockets, timers, files': [sockets, timers, files].join(', '),
  })),
);
const { kept, sockets, timers, files } = samples.at(-1);
assert.equal(server.log(), '', 'The server logged something.');
assert.deepEqual({ sockets, timers, files }, { sockets: 0, timers: 0, files: 0 });
assert.ok(kept - samples[1].kept < MOST_GROWTH, 'Memory grew.');
assert.equal(await server.stop(), 0);
console.log(
  `${counts.valid} valid, ${counts.invalid} invalid and ${counts.abandoned} abandoned requests: no wrong answer, so no 5xx.`,
);
