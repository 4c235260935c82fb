import { checkAnswer, load, median, printTable, startServer } from './measure.js';
import { writeProject } from './project.js';
import { scenarios } from './scenarios.js';

/** The rate of a route with parameters among 10 routes, and among 10,000. */
export async function manyRoutes({ rounds, seconds }) {
  const scenario = scenarios[1];
  const sizes = [];
  for (const groups of [2, 2000])
    sizes.push({ group: `group${groups / 2}`, server: await startServer(writeProject(groups)), rates: [] });
  for (const { server, group } of sizes) {
    await checkAnswer(server, group, scenario);
    await load(server, group, scenario, 2);
  }
  for (let round = 0; round < rounds; round++) {
    for (const { server, group, rates } of sizes) rates.push((await load(server, group, scenario, seconds)).rate);
  }
  const [few, many] = sizes.map(({ rates }) => median(rates));
  printTable(
    ['Requests per CPU second', '10 routes', '10,000 routes', 'ratio'],
    [[scenario.name, few.toFixed(0), many.toFixed(0), (many / few).toFixed(2)]],
  );
  await Promise.all(sizes.map(({ server }) => server.stop()));
}
