import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkAnswer, median, printTable, startServer } from './measure.js';
import { writeFastifyProject, writeProject } from './project.js';
import { scenarios } from './scenarios.js';

const GROUPS = 200;

/** Each start has a new temporary folder, so that nothing that an earlier one cached can help it. */
async function firstAnswer(args) {
  const TMPDIR = fs.mkdtempSync(path.join(os.tmpdir(), 'routebook-start-'));
  const start = performance.now();
  const server = await startServer(args, { cores: '0,1', env: { TMPDIR } });
  await checkAnswer(server, 'group100', scenarios[2]);
  const result = { time: performance.now() - start, memory: server.peakMemory() };
  await server.stop();
  fs.rmSync(TMPDIR, { recursive: true });
  return result;
}

/** From starting the process to the answer to a validated POST, with 1,000 routes in 200 files. */
export async function startup({ rounds }) {
  const contestants = [
    { name: 'Fastify', args: writeFastifyProject(GROUPS), runs: [] },
    { name: 'Routebook, TypeScript handlers', args: writeProject(GROUPS), runs: [] },
    { name: 'Routebook, JavaScript handlers', args: writeProject(GROUPS, { language: 'js' }), runs: [] },
  ];
  for (let round = 0; round < rounds; round++)
    for (const { args, runs } of contestants) runs.push(await firstAnswer(args));
  const of = ({ runs }, measure) => median(runs.map((run) => run[measure]));
  const cells = (contestant, measure) => [
    of(contestant, measure).toFixed(0),
    (of(contestant, measure) / of(contestants[0], measure)).toFixed(2),
  ];
  printTable(
    ['1,000 routes', 'First answer, ms', 'over Fastify', 'Peak memory, MB', 'over Fastify'],
    contestants.map((contestant) => [contestant.name, ...cells(contestant, 'time'), ...cells(contestant, 'memory')]),
  );
}
