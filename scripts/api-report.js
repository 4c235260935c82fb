// Writes api-report.md: the types of everything that the package exports. With --check, fails if it is out of date.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const REPORT = 'api-report.md';
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'routebook-api-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));

function declarationsOf(types) {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.resolve('package.json'),
    configObject: {
      projectFolder: path.resolve(),
      mainEntryPointFilePath: path.resolve(types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', types: ['node'], skipLibCheck: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: 'entry',
        reportFolder: folder,
        reportTempFolder: path.join(folder, 'new'),
        includeForgottenExports: true,
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  if (!succeeded) throw new Error(`The types of ${types} could not be read.`);
  const [, code] = /```ts\n([^]*)```/.exec(fs.readFileSync(path.join(folder, 'entry.api.md'), 'utf8'));
  return code.replace(/^ *\/\/.*\n/gm, '').trim();
}

const { name, exports } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const sections = Object.entries(exports)
  .filter(([, { types }]) => types)
  .map(([entry, { types }]) => `## ${path.posix.join(name, entry)}\n\n\`\`\`ts\n${declarationsOf(types)}\n\`\`\`\n`);
const report = [
  '# The exported types\n',
  'Written by `npm run api`. What lacks `export` is reached only through what has it.\n',
  ...sections,
].join('\n');

if (!process.argv.includes('--check')) fs.writeFileSync(REPORT, report);
else if (fs.readFileSync(REPORT, 'utf8') !== report) {
  console.error(`The exported types differ from ${REPORT}. If that is meant, and breaks no program, run: npm run api`);
  process.exitCode = 1;
}
