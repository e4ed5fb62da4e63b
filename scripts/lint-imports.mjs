import { findImportViolations } from './lib/imports.mjs';
import { root } from './lib/paths.mjs';

const violations = await findImportViolations(root);
for (const { rule, comment, imports } of violations) console.error(`${rule}: ${comment}\n  ${imports}`);
if (violations.length) {
  console.error(`\n${violations.length} import violation(s). The rules are in .dependency-cruiser.mjs.`);
  process.exitCode = 1;
}
