import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { atEnd, projectOf } from '../../support/project.js';
import { findProgram, freePort } from './programs.js';

/** A Redis on loopback. After `stop()`, `start()` brings it back on the same port with the same data. */
export async function startRedis() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--dir', projectOf(), '--save', '3600 1'];
  let child;
  let exited;

  function start() {
    child = spawn(findProgram('redis-server'), args, { stdio: ['ignore', 'pipe', 'inherit'] });
    exited = once(child, 'close');
    let output = '';
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => /Ready to accept connections/.test((output += chunk)) && resolve());
      exited.then(() => reject(new Error(`Redis did not start:\n${output}`)), reject);
    });
  }
  const pause = () => child.kill('SIGSTOP');
  const resume = () => child.kill('SIGCONT');
  const stop = () => (resume(), child.kill(), exited);

  atEnd(stop);
  await start();
  return { url: `redis://127.0.0.1:${port}`, port, start, stop, pause, resume };
}
