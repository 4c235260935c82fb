// Times moving in: import, check and generate of one OpenAPI document, each as the command that a user runs.
// node bench/import.js DOCUMENT [--runs 3]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const cli = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const runs = Number(values.runs);
if (positionals.length !== 1 || !Number.isInteger(runs) || runs < 1) {
  console.error('Usage: node bench/import.js DOCUMENT [--runs 3]');
  process.exit(2);
}
const document = path.resolve(positionals[0]);

function secondsOf(args, cwd) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`routebook ${args[0]} failed:\n${stderr}`);
  return (performance.now() - started) / 1000;
}

function measure() {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'routebook-bench-'));
  try {
    const times = [['import', document], ['check'], ['generate']].map((args) => [args[0], secondsOf(args, project)]);
    return { ...Object.fromEntries(times), total: times.reduce((sum, [, seconds]) => sum + seconds, 0) };
  } finally {
    fs.rmSync(project, { recursive: true });
  }
}

const median = Array.from({ length: runs }, measure).sort((a, b) => a.total - b.total)[Math.floor(runs / 2)];
const megabytes = (fs.statSync(document).size / 1e6).toFixed(1);
console.log(`${path.basename(document)} (${megabytes} MB), the median of ${runs}, on Node ${process.version}`);
for (const [step, seconds] of Object.entries(median))
  console.log(`${step.padEnd(9)}${seconds.toFixed(1).padStart(5)} s`);
