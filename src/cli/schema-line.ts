import path from 'node:path';

/** The comment that gives editors the format of a route file or of routebook.yaml, by its path within the project. */
export function schemaLine(file: string): string {
  const name = path.basename(file) === 'routebook.yaml' ? 'routebook' : 'route-file';
  const schema = path.relative(path.dirname(file), `node_modules/routebook/schema/${name}.schema.json`);
  return `# yaml-language-server: $schema=${schema.replaceAll(path.sep, '/')}`;
}
