// Runs RealWorld's Postman collection against examples/conduit, on an empty database.
// node .ci/realworld/run.js COLLECTION
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import newman from 'newman';

const data = fs.mkdtempSync(path.join(os.tmpdir(), 'conduit-'));
const server = spawn('node_modules/.bin/routebook', ['serve', '--host', '127.0.0.1'], {
  cwd: path.resolve(import.meta.dirname, '../../examples/conduit'),
  env: { ...process.env, PORT: '0', DATA_DIR: data },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const closed = once(server, 'close');

try {
  const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), closed]);
  const url = /^Listening on (\S+)/.exec(line)?.[1] ?? assert.fail('The example did not start.');
  const variables = { APIURL: `${url}/api`, USERNAME: 'ada', EMAIL: 'ada@example.com', PASSWORD: 'password' };
  const { run } = await promisify(newman.run)({
    collection: path.resolve(process.argv[2]),
    globalVar: Object.entries(variables).map(([key, value]) => ({ key, value })),
    reporters: 'cli',
    reporter: { cli: { noSuccessAssertions: true, noConsole: true } },
  });
  assert.ok(run.stats.assertions.total > 0, 'The collection asserted nothing.');
  assert.equal(run.failures.length, 0, 'The collection has failures.');
} finally {
  server.kill();
  await closed;
  fs.rmSync(data, { recursive: true });
}
