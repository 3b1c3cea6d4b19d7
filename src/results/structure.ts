import type { RunJob } from '../jobs/job.ts';
import type { Net } from '../net/net.ts';
import { conditionWarnings } from '../question/condition.ts';
import { prepareNet } from '../question/parameters.ts';
import type { StructuralFinding } from '../structure/finding.ts';
import { unknown, warned, type NoResult, type Report, type Warned } from './report.ts';

export interface Structure extends Warned {
  readonly findings: readonly StructuralFinding[];
  /** If false, a finding is unknown or missing, or a list is cut short. What is given holds. */
  readonly complete: boolean;
}

function describe({ property, answer, explanation, note, items = [], complete }: StructuralFinding): string {
  return [
    `${property}: ${answer}. ${explanation}`,
    ...(note ? [`  ${note}`] : []),
    ...items.filter((item) => item.explanation !== explanation).map((item) => `  - ${item.explanation}`),
    ...(complete === false ? ['  The list is cut short: there may be more.'] : []),
  ].join('\n');
}

export async function reportStructure(
  run: RunJob,
  net: Net,
  target?: string,
): Promise<Report<Structure | NoResult>> {
  const warnings = target === undefined ? [] : conditionWarnings(prepareNet(net), target);
  const streamed: StructuralFinding[] = [];
  const ending = await run('structure', { net, target }, { onParts: (parts) => streamed.push(...parts) });
  if (ending.kind !== 'done' && streamed.length === 0) return warned(net, unknown(ending.reason), warnings);
  const findings = ending.kind === 'done' ? ending.output : streamed;
  const complete =
    ending.kind === 'done' &&
    findings.every((finding) => finding.answer !== 'unknown' && finding.complete !== false);
  const text = (): string =>
    findings
      .map(
        (finding, at) => (at > 0 && findings[at - 1].topic !== finding.topic ? '\n' : '') + describe(finding),
      )
      .join('\n');
  return warned(net, { result: { findings, complete }, text }, warnings);
}
