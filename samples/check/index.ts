export { EnvironmentCheck, RESTORED } from './environment-check.js';
export { toReport } from './report.js';
