// `routebook serve` in a child process that can be asked what it uses.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Runs in the server. Memory is read after a full collection, so that it is what is kept and not what is garbage. */
function probe() {
  process.on('message', (wantsMemory) => {
    if (wantsMemory) for (let round = 0; round < 2; round++) globalThis.gc();
    const { heapUsed, external, rss } = process.memoryUsage();
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const held = (kind) => process.getActiveResourcesInfo().filter((name) => name === kind).length;
    process.send({
      cpu: (userCPUTime + systemCPUTime) / 1000,
      kept: (heapUsed + external) / 2 ** 20,
      resident: rss / 2 ** 20,
      peak: maxRSS / 1024,
      sockets: held('TCPSocketWrap'),
      timers: held('Timeout'),
    });
  });
}

/** Serves `files` on loopback. Times are in milliseconds, and memory is in MB. */
export async function serveProbed(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'routebook-bench-'));
  const [routes, temporary] = ['routes', 'temporary'].map((name) => path.join(folder, name));
  for (const directory of [routes, temporary]) fs.mkdirSync(directory);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(routes, name), text);
  fs.writeFileSync(path.join(folder, 'probe.cjs'), `(${probe})();`);

  const cli = path.resolve(import.meta.dirname, '../dist/cli/main.js');
  const child = fork(cli, ['serve', routes, '--port', '0', '--host', '127.0.0.1'], {
    execArgv: ['--expose-gc', '--require', path.join(folder, 'probe.cjs')],
    env: { ...process.env, TMPDIR: temporary },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  process.setMaxListeners(0).on('exit', () => {
    child.kill('SIGKILL');
    fs.rmSync(folder, { recursive: true, force: true });
  });
  const closed = once(child, 'close');
  const [line] = await Promise.race([once(child.stdout, 'data'), closed]);
  const ask = async (wantsMemory) => child.send(wantsMemory) && (await once(child, 'message'))[0];
  return {
    url: /Listening on (\S+)/.exec(line)?.[1] ?? assert.fail(`The server did not start:\n${log}`),
    log: () => log,
    cpu: async () => (await ask(false)).cpu,
    usage: () => ask(true),
    temporaryFiles: () => fs.readdirSync(temporary, { recursive: true }).length,
    stop: async () => child.kill() && (await closed)[0],
  };
}

export function printTable(rows) {
  const head = Object.keys(rows[0]);
  const lines = [head, head.map(() => '---'), ...rows.map(Object.values)];
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}
