/** The whole time of `petriscope check` on each gallery example's first question: the median of five calls. */
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const BUDGET_SECONDS = 0.4;

for (const file of readdirSync('public/examples')) {
  const times = Array.from({ length: 5 }, () => {
    const began = performance.now();
    execFileSync(process.execPath, ['dist/cli.js', 'check', `public/examples/${file}`]);
    return (performance.now() - began) / 1000;
  });
  const seconds = times.sort((a, b) => a - b)[2];
  console.log(
    `  ${file.padEnd(28)}${seconds.toFixed(2)} s${seconds > BUDGET_SECONDS ? ` (over ${BUDGET_SECONDS})` : ''}`,
  );
}
