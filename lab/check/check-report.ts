import { formatAmount, formatCount } from '../report/format.js';
import type { Report } from '../report/report.js';
import { checkChart } from './check-chart.js';
import { type Finding, grows } from './finding.js';

export const isProblem = ({ verdict, hasDefect }: Finding): boolean => grows(verdict) || hasDefect;

function describe(finding: Finding): string {
  const { workload, reason, remedies, reproduction } = finding;
  const lines = [`${workload}: ${reason}`];
  if (remedies.length > 0) {
    lines.push('  Remedies:', ...remedies.map(({ name, summary }) => `  - ${name}: ${summary}`));
  }
  if (isProblem(finding)) lines.push('  To reproduce it:', reproduction.replace(/^/gm, '    '));
  return lines.join('\n');
}

export function checkReport(name: string, findings: Finding[]): Report {
  return {
    title: `Check of ${name}`,
    summary: findings.map(describe).join(findings.some(isProblem) ? '\n\n' : '\n'),
    table: findings.map(({ workload, verdict, hasDefect, keys, slowdown }) => ({
      Workload: workload,
      Verdict: hasDefect ? `${verdict}: wrong keys` : verdict,
      Keys: formatCount(keys),
      'Measured slowdown': slowdown === null ? '–' : `${formatAmount(slowdown)}×`,
    })),
    chart: checkChart(findings),
    rows: findings.map(({ workload, verdict, keys, slowdown, hasDefect, reason, remedies }) => ({
      ...{ workload, verdict, keys, slowdown, hasDefect, reason },
      remedies: remedies.map((remedy) => remedy.name).join(' '),
    })),
  };
}
