// Times `routebook generate` on a made-up API: at first, with nothing to do, and after one edit.
// node bench/generate.js [--routes 1000]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const { values } = parseArgs({ options: { routes: { type: 'string', default: '1000' } } });
const ROUTES_PER_FILE = 5;
const files = Math.ceil(Number(values.routes) / ROUTES_PER_FILE);
if (!(files > 0)) throw new RangeError('--routes takes a number above 0.');
const cli = path.resolve(import.meta.dirname, '../dist/cli/main.js');

const resource = (n) => `path: /things${n}
request:
  path: { id: integer }
schemas:
  Thing${n}:
    description: A thing of the kind ${n}.
    fields:
      id: { type: integer, readOnly: true }
      name: { type: string, minLength: 1, description: What it is called. }
      state: { enum: [new, used, lost], default: new }
      made?: date-time
      tags?: string[]
      size?: { fields: { width: number, height: number } }
      parent?: Thing${Math.floor(n / 2)} | null
  Page${n}:
    fields:
      items: Thing${n}[]
      next?: uri
routes:
  list${n}:
    method: GET
    request:
      query: { limit: { type: integer, default: 20 }, name?: string }
    responses: { 200: Page${n} }
  add${n}:
    method: POST
    request: { body: Thing${n} }
    responses:
      201: { body: Thing${n}, headers: { Location: string } }
  get${n}:
    get: /{id}
    responses: { 200: Thing${n}, 404: Problem }
  change${n}:
    patch: /{id}
    request: { body: Thing${n} }
    responses: { 200: Thing${n}, 4XX: Problem }
  remove${n}:
    delete: /{id}
    responses: { 204: , 404: Problem }
`;

const project = fs.mkdtempSync(path.join(os.tmpdir(), 'routebook-bench-'));
const write = (n, text) => fs.writeFileSync(path.join(project, `routes/things${n}.yaml`), text);

function time(label, ...args) {
  const began = performance.now();
  execFileSync(process.execPath, [cli, 'generate', ...args], { cwd: project });
  console.log(`${label.padEnd(24)}${((performance.now() - began) / 1000).toFixed(2)} s`);
}

try {
  fs.mkdirSync(path.join(project, 'routes'));
  for (let n = 0; n < files; n++) write(n, resource(n));
  console.log(
    `${files * ROUTES_PER_FILE} routes and ${files * 2} schemas in ${files} files, Node.js ${process.version}`,
  );
  time('first run, with stubs');
  time('--check', '--check');
  write(0, `${resource(0)}  added: { get: /added }\n`);
  time('after an edit');
} finally {
  fs.rmSync(project, { recursive: true });
}
