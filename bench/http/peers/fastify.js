// Each group is a plugin in a file of its own, as each is a route file and a handler file for Routebook.
import fs from 'node:fs';
import path from 'node:path';
import Fastify from 'fastify';

const folder = process.argv[2];
const plugins = await Promise.all(
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.mjs'))
    .map((name) => import(path.join(folder, name))),
);
const app = Fastify();
for (const { default: plugin, prefix } of plugins) app.register(plugin, { prefix });
console.log(`Listening on ${await app.listen({ port: 0, host: '127.0.0.1' })}`);
