// node bench/streams.js [--megabytes 1024]
// How far a server's resident memory rises while a large body passes through it. Each case has a server of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';

const MB = 2 ** 20;
const MOST_RISE = 100;
const { values } = parseArgs({ options: { megabytes: { type: 'string', default: '1024' } } });
const megabytes = Number(values.megabytes);
const root = path.resolve(import.meta.dirname, '..');

const CONTRACT = `
limits: { file: 1TB, multipart: 1TB }
schemas:
  Row: { fields: { id: integer, text: string } }
routes:
  upload: { post: /upload, request: { body: { fields: { doc: file } } } }
  parts: { post: /parts, request: { stream: parts } }
  take: { post: /rows, request: { stream: Row } }
  give:
    get: /rows
    produces: application/x-ndjson
    request: { query: { count: integer } }
    responses: { 200: { stream: Row } }
  memory: { get: /memory }
`;

/** A line of NDJSON has 256 bytes. */
const ROW = { id: 1, text: 'x'.repeat(237) };
const ROWS_PER_MB = MB / 256;

const HANDLERS = `
async function sum(items, sizeOf) {
  let total = 0;
  for await (const item of items) total += await sizeOf(item);
  return total;
}
const lengthOf = (chunks) => sum(chunks, ({ length }) => length);
export default {
  upload: ({ body }) => lengthOf(body.doc.stream()),
  parts: ({ body }) => sum(body, lengthOf),
  take: ({ body }) => sum(body, () => 256),
  async *give({ query }) {
    for (let index = 0; index < query.count; index++) yield ${JSON.stringify(ROW)};
  },
  memory: () => ({ now: process.memoryUsage.rss(), peak: process.resourceUsage().maxRSS * 1024 }),
};
`;

function* repeated(megabyte, count, before = '', after = '') {
  yield before;
  for (let index = 0; index < count; index++) yield megabyte;
  yield after;
}

async function post(url, type, chunks) {
  const request = http.request(url, { method: 'POST', headers: { 'content-type': type } });
  const [[response]] = await Promise.all([once(request, 'response'), pipeline(chunks, request)]);
  return json(response);
}

function upload(url, count) {
  const head = '--B\r\nContent-Disposition: form-data; name="doc"; filename="large"\r\n\r\n';
  return post(url, 'multipart/form-data; boundary=B', repeated(Buffer.alloc(MB, 'x'), count, head, '\r\n--B--'));
}

/** Stalls for a second at first, and then for 40 ms after each megabyte: 25 MB a second at most. */
async function readSlowly(url) {
  const [response] = await once(http.get(url), 'response');
  await setTimeout(1000);
  let size = 0;
  for await (const { length } of response) {
    if ((size % MB) + length >= MB) await setTimeout(40);
    size += length;
  }
  return size;
}

/** Each gives the number of bytes that got through. */
const CASES = {
  'Upload to a `file`, read back by the handler': (url, count) => upload(`${url}/upload`, count),
  'Upload to `stream: parts`': (url, count) => upload(`${url}/parts`, count),
  'NDJSON in': (url, count) =>
    post(`${url}/rows`, 'application/x-ndjson', repeated(Buffer.alloc(MB, `${JSON.stringify(ROW)}\n`), count)),
  'NDJSON out, to a slow reader': (url, count) => readSlowly(`${url}/rows?count=${count * ROWS_PER_MB}`),
};

async function measure(routes, run) {
  const command = [path.join(root, 'dist/cli/main.js'), 'serve', routes, '--port', '0', '--host', '127.0.0.1'];
  const server = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
    const memory = async () => (await fetch(`${url}/memory`)).json();
    const before = await memory();
    const start = performance.now();
    const size = await run(url, megabytes);
    const seconds = (performance.now() - start) / 1000;
    if (size !== megabytes * MB)
      throw new Error(`${JSON.stringify(size)} got through, and not ${megabytes * MB} bytes.`);
    return { rise: ((await memory()).peak - before.now) / MB, seconds };
  } finally {
    server.kill();
  }
}

const routes = fs.mkdtempSync(path.join(os.tmpdir(), 'routebook-streams-'));
try {
  fs.writeFileSync(path.join(routes, 'api.yaml'), CONTRACT);
  fs.writeFileSync(path.join(routes, 'api.mjs'), HANDLERS);
  console.log(
    `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${megabytes} MB\n`,
  );
  console.log('| Case | Rise of resident memory, to its peak | Time |\n| --- | --- | --- |');
  for (const [name, run] of Object.entries(CASES)) {
    const { rise, seconds } = await measure(routes, run);
    console.log(`| ${name} | ${rise.toFixed(0)} MB | ${seconds.toFixed(1)} s |`);
    if (rise >= MOST_RISE) process.exitCode = 1;
  }
} finally {
  fs.rmSync(routes, { recursive: true });
}
