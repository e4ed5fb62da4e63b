import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import ts from 'typescript';
import { entryPoints, fromRoot, root } from './paths.mjs';

const DECLARATION_OPTIONS = {
  noEmit: false,
  // Checking is the job of `npm run typecheck`.
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
  newLine: ts.NewLineKind.LineFeed,
};
const ALL_NAMES = '*';

/** Gives a function from a source file's path to its declarations. */
function declarationEmitter() {
  const { config } = ts.readConfigFile(fromRoot('tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, { ...options, ...DECLARATION_OPTIONS });
  return (path) => {
    let text;
    const { diagnostics } = program.emit(program.getSourceFile(fromRoot(path)), (_, emitted) => {
      text = emitted;
    });
    if (diagnostics.length)
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
    return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  };
}

/** The names that a statement declares, imports or exports, as nodes with a `name`. */
function bindingsOf(statement) {
  const { importClause, exportClause, declarationList } = statement;
  const list = importClause?.namedBindings ?? exportClause;
  const nodes = [statement, importClause, list, ...(list?.elements ?? declarationList?.declarations ?? [])];
  return nodes.filter((node) => node?.name);
}

/**
 * The declarations that the entry points can reach, by file. A public type often shares its file with internal
 * classes, and those would bring along the types of packages that users do not have.
 */
function reachableDeclarations() {
  const emit = declarationEmitter();
  const files = new Map();
  const kept = new Set();
  const seen = new Set();

  function keepImport(path, specifier, name) {
    if (specifier.startsWith('.'))
      keep(posix.join(posix.dirname(path), specifier.replace(/\.js$/, '.ts')), name);
  }

  function keepNamesIn(path, node) {
    if (ts.isImportTypeNode(node))
      keepImport(path, node.argument.literal.text, node.qualifier?.getText().split('.')[0] ?? ALL_NAMES);
    if (ts.isIdentifier(node) && node.parent.name !== node) keep(path, node.text);
    ts.forEachChild(node, (child) => keepNamesIn(path, child));
  }

  function keep(path, name) {
    if (seen.has(`${path} ${name}`)) return;
    seen.add(`${path} ${name}`);
    if (!files.has(path)) files.set(path, emit(path));
    for (const statement of files.get(path).statements) {
      const from = statement.moduleSpecifier?.text;
      const bindings = bindingsOf(statement);
      const wanted = bindings.filter((node) => name === ALL_NAMES || node.name.text === name);
      // `declare global`, `export *` and a bare import count whichever name is wanted.
      if (bindings.length && !wanted.length && !ts.isModuleDeclaration(statement)) continue;
      for (const node of [statement, ...wanted]) kept.add(node);
      if (from && !bindings.length) keepImport(path, from, ALL_NAMES);
      else if (from) {
        for (const node of wanted)
          keepImport(
            path,
            from,
            ts.isNamespaceImport(node) ? ALL_NAMES : (node.propertyName ?? node.name).text,
          );
      } else if (ts.isExportDeclaration(statement)) {
        for (const node of wanted) keep(path, (node.propertyName ?? node.name).text);
      } else keepNamesIn(path, statement);
    }
  }

  function textOf(statement) {
    const list = statement.importClause?.namedBindings ?? statement.exportClause;
    if (!list?.elements?.length) return statement.getFullText();
    const names = list.elements.filter((node) => kept.has(node)).map((node) => node.getText());
    return statement.getFullText().replace(list.getText(), () => `{ ${names.join(', ')} }`);
  }

  for (const path of Object.values(entryPoints())) keep(path, ALL_NAMES);
  return [...files].map(([path, { statements }]) => [
    path,
    statements
      .filter((node) => kept.has(node))
      .map(textOf)
      .join(''),
  ]);
}

/** Writes dist/types, without the members that are marked `@internal`. */
export function writeTypes() {
  for (const [path, text] of reachableDeclarations()) {
    const target = fromRoot('dist/types', path.replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, `${text.trim()}\n`);
  }
}
