import { checkAnswer, load, median, peer, printTable, startServer } from './measure.js';
import { writeFastifyProject, writeProject } from './project.js';
import { scenarios, versioned } from './scenarios.js';

const GROUPS = 40;
const GROUP = 'group20';
const WARM_UP_SECONDS = 2;
const GUARD = ['--import', new URL('peers/keep-ticks-fast.js', import.meta.url).href];

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Gives the median rates, by scenario and contestant. `only` narrows the contestants. */
export async function throughput({ rounds, seconds, only }) {
  const contestants = Object.entries({
    Routebook: writeProject(GROUPS, { reportIn: GROUP }),
    Fastify: writeFastifyProject(GROUPS),
    'node:http': peer('node', GROUPS),
    'Hono + Ajv': peer('hono', GROUPS),
    'express-openapi-validator': peer('express', GROUPS),
  }).slice(0, only);
  const names = contestants.map(([name]) => name);
  const servers = {};
  for (const [name, args] of contestants)
    servers[name] = await startServer(name === 'Routebook' ? args : [...GUARD, ...args]);

  const cells = [
    ...scenarios.flatMap((scenario) => names.map((name) => ({ scenario, name, runs: [] }))),
    { scenario: versioned, name: 'Routebook', runs: [] },
  ];
  for (const { name, scenario } of cells) await checkAnswer(servers[name], GROUP, scenario);
  for (const { name, scenario } of cells) await load(servers[name], GROUP, scenario, WARM_UP_SECONDS);
  for (let round = 0; round < rounds; round++) {
    for (const { name, scenario, runs } of round % 2 ? cells.toReversed() : cells)
      runs.push(await load(servers[name], GROUP, scenario, seconds));
  }

  function result(scenario, name, measure) {
    const runs = cells.find((cell) => cell.scenario === scenario && cell.name === name)?.runs;
    return runs && median(runs.map((run) => run[measure]));
  }
  const ratios = (name) =>
    scenarios.map((scenario) => result(scenario, 'Routebook', 'rate') / result(scenario, name, 'rate'));
  const rowsOf = (measure, format) =>
    [...scenarios, versioned].map((scenario) => [
      scenario.name,
      ...names.map((name) => result(scenario, name, measure)).map((value) => (value ? format(value) : '')),
    ]);

  printTable(
    ['Requests per CPU second', ...names],
    rowsOf('rate', (rate) => (Math.round(rate / 100) * 100).toLocaleString('en')),
  );
  printTable(
    ["Routebook's rate over", ...scenarios.map(({ name }) => name), 'geometric mean'],
    names
      .slice(1)
      .map((name) => [name, ...[...ratios(name), geometricMean(ratios(name))].map((ratio) => ratio.toFixed(2))]),
  );
  printTable(
    ['p99 latency, ms', ...names],
    [
      ...rowsOf('p99', (p99) => p99.toFixed(2)),
      ['peak memory, MB', ...names.map((name) => servers[name].peakMemory().toFixed(0))],
    ],
  );
  await Promise.all(Object.values(servers).map(({ stop }) => stop()));
  return scenarios.map((scenario) => ({
    scenario: scenario.name,
    rates: Object.fromEntries(names.map((name) => [name, result(scenario, name, 'rate')])),
  }));
}
