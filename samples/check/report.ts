import type { EnvironmentCheck } from './environment-check.js';
import type { CheckResult } from './results.js';

function checkLines(heading: string, results: readonly CheckResult[]): string[] {
  const lines = results.map(({ name, outcome, milliseconds, note }) =>
    [outcome.padEnd(7), `${milliseconds} ms`.padStart(8), ` ${name}${note ? `: ${note}` : ''}`].join(' '),
  );
  return ['', heading, ...(lines.length ? lines : ['not run'])];
}

/** Only our own words, times, statuses and error codes: no record data, address, token or message of the server. */
export function toReport({ reads, writes, behaviours }: EnvironmentCheck, isSimulated: boolean): string {
  const found = behaviours.map(({ name, value, note }) =>
    value === undefined ? `${name}: not determined. ${note}` : `${name}: ${JSON.stringify(value)}`,
  );
  return [
    `PolyKit environment check, ${new Date().toISOString().slice(0, 10)}${isSimulated ? ', against the simulator' : ''}`,
    ...checkLines('Reads', reads),
    ...checkLines('Writes', writes),
    '',
    'Behaviours, by the names of the simulator’s switches',
    ...found,
  ].join('\n');
}
