// When a project depends on a checkout by `file:`, npm runs the checkout's `prepare` without installing what it needs.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');

if (!fs.existsSync(path.join(root, 'node_modules/typescript'))) {
  // The flags override what the outer npm hands down in the environment, such as --omit=dev.
  execSync('npm ci --prefix . --include=dev --ignore-scripts --no-audit --no-fund', { cwd: root, stdio: 'inherit' });
}
