// Installs the dependencies, unless they are there and match the lock file. Plain JavaScript: it runs before them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const stamp = 'node_modules/.installed-lock';
const lock = readFileSync('package-lock.json', 'utf8');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
  writeFileSync(stamp, lock);
}
