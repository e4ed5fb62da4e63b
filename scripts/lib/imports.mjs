// Checks the source's imports with dependency-cruiser, and looks for cycles between folders in the graph that it
// gives. Its own folder rule counts a folder as part of its parent, so it misses a cycle between those two.
import { posix } from 'node:path';
import { cruise } from 'dependency-cruiser';
import config from '../../.dependency-cruiser.mjs';

const SOURCE_FOLDERS = ['src', 'controls'];

const isSource = (path) => SOURCE_FOLDERS.includes(path.split('/')[0]);

/** Maps each folder to the folders that it imports, and each of those to one such import. */
function folderGraph(imports, folderOf) {
  const graph = new Map();
  for (const { from, to } of imports) {
    const [source, target] = [folderOf(from), folderOf(to)];
    if (source === target) continue;
    if (!graph.has(source)) graph.set(source, new Map());
    graph.get(source).set(target, `${from} -> ${to}`);
  }
  return graph;
}

/** The imports along a shortest path from a folder back to itself, by breadth-first search. */
function shortestCycle(graph, start) {
  const paths = new Map([[start, []]]);
  for (const [folder, path] of paths) {
    for (const [next, example] of graph.get(folder) ?? []) {
      if (next === start) return [...path, example];
      if (!paths.has(next)) paths.set(next, [...path, example]);
    }
  }
  return undefined;
}

/**
 * Looks once for each depth, with deeper folders merged into their ancestor at that depth. So `a/x` -> `b` -> `a/y`
 * is a cycle between `a` and `b`. At the greatest depth each folder stands alone, apart from its parent too.
 */
function folderCycles(modules) {
  const imports = modules
    .flatMap(({ source, dependencies }) =>
      dependencies.map(({ resolved }) => ({ from: source, to: resolved })),
    )
    .filter(({ from, to }) => isSource(from) && isSource(to));
  const maxDepth = Math.max(
    ...imports.flatMap(({ from, to }) => [from, to]).map((path) => path.split('/').length - 1),
  );
  const cycles = new Set();
  for (let depth = 1; depth <= maxDepth; depth++) {
    const graph = folderGraph(imports, (path) => posix.dirname(path).split('/').slice(0, depth).join('/'));
    for (const folder of graph.keys()) {
      const cycle = shortestCycle(graph, folder);
      if (cycle) cycles.add(cycle.sort().join(', '));
    }
  }
  return [...cycles];
}

/** The violations in the project at `baseDir`, each with its `rule`, the rule's `comment` and the offending `imports`. */
export async function findImportViolations(baseDir) {
  const { forbidden, options } = config;
  const { output } = await cruise(
    SOURCE_FOLDERS,
    { ...options, baseDir, validate: true, ruleSet: { forbidden } },
    options.enhancedResolveOptions,
  );
  const byRule = output.summary.violations.map(({ rule, from, to, cycle }) => ({
    rule: rule.name,
    comment: forbidden.find(({ name }) => name === rule.name).comment,
    imports: [from, ...(cycle ? cycle.map(({ name }) => name) : [to])].join(' -> '),
  }));
  const byFolder = folderCycles(output.modules).map((imports) => ({
    rule: 'no-folder-cycle',
    comment: 'No folders import each other, not even a parent and its child.',
    imports,
  }));
  return [...byRule, ...byFolder];
}
