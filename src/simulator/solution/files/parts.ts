// Finds the parts of a solution, packed or unpacked. What they mean is read elsewhere.
import type { XmlElement } from '../../fetchxml/syntax.js';
import type { Files, SourceFile } from './files.js';
import type { Reporter } from './report.js';
import { first, nameAt, parseFile, select, valueAt } from './xml.js';

export interface ViewPart {
  table: string;
  element: XmlElement;
}

export interface WebResourcePart {
  element: XmlElement;
  file?: SourceFile;
}

export interface VariablePart {
  element: XmlElement;
  values?: SourceFile;
}

export interface SolutionParts {
  name: string;
  tables: XmlElement[];
  choices: XmlElement[];
  relationships: XmlElement[];
  views: ViewPart[];
  webResources: WebResourcePart[];
  variables: VariablePart[];
}

/** What a solution's folder has, in either form. The group is that folder. */
const MARKER =
  /^((?:[^/]+\/)*?)(?:(?:other\/)?(?:solution|customizations)\.xml|entities\/[^/]+\/(?:entity\.xml|savedqueries\/[^/]+\.xml))$/i;

const MAX_SOLUTIONS = 200;

function notASolution(files: Files): Error {
  const [inner] = files.find(/\.zip$/);
  if (files.find(/(^|\/)data(_schema)?\.xml$/).length)
    return Object.assign(
      new Error('It holds Configuration Migration data, not a solution. Load it as data.'),
      { code: 'DATA_NOT_SOLUTION' },
    );
  if (inner)
    return new Error(`It is not a solution, but holds other zips, such as ${inner.path}. Load one of those.`);
  return new Error('It is not a solution: it has no solution.xml, customizations.xml or Other/Solution.xml.');
}

function viewsOf(entity: XmlElement): ViewPart[] {
  const table = nameAt(entity, 'Name') ?? '';
  return select(entity, 'SavedQueries/savedqueries/savedquery').map((element) => ({ table, element }));
}

function readFolder(files: Files, folder: string, reporter: Reporter): SolutionParts | undefined {
  /** The root of each matching file. One that is not XML is reported, and left out. */
  const parseAll = (pattern: RegExp): { file: SourceFile; root: XmlElement }[] =>
    files.find(pattern, folder).flatMap((file) => {
      const root = reporter.attempt('file', file.path, () => parseFile(file));
      return root ? [{ file, root }] : [];
    });
  const roots = (pattern: RegExp): XmlElement[] => parseAll(pattern).map(({ root }) => root);

  // In the packed form this file is the whole solution, so it must be readable.
  const packed = files.get(`${folder}customizations.xml`);
  const all = packed ? parseFile(packed) : roots(/^other\/customizations\.xml$/)[0];
  const manifest = first(roots(/^(other\/)?solution\.xml$/)[0], 'SolutionManifest');
  const tables = [...select(all, 'Entities/Entity'), ...roots(/^entities\/[^/]+\/entity\.xml$/)];
  const viewFiles = parseAll(/^entities\/[^/]+\/savedqueries\/[^/]+\.xml$/).flatMap(({ file, root }) => {
    const table = (file.path.split('/').at(-3) as string).toLowerCase();
    return (root.name === 'savedquery' ? [root] : select(root, 'savedquery')).map((element) => ({
      table,
      element,
    }));
  });
  if (!manifest && all?.name !== 'ImportExportXml' && !tables.length && !viewFiles.length) return undefined;

  const relationshipLists = roots(/^other\/relationships(\/[^/]+)?\.xml$/);
  const relationships = [first(all, 'EntityRelationships'), ...relationshipLists].flatMap((list) =>
    select(list, 'EntityRelationship'),
  );
  return {
    name: valueAt(manifest, 'UniqueName') ?? (folder.split('/').at(-2) || 'Solution'),
    tables,
    choices: [...select(all, 'optionsets/optionset'), ...roots(/^optionsets\/[^/]+\.xml$/)],
    // An unpacked solution also lists its relationships by name alone.
    relationships: relationships.filter((each) => first(each, 'EntityRelationshipType')),
    views: [...tables.flatMap(viewsOf), ...viewFiles],
    webResources: [
      ...select(all, 'WebResources/WebResource').map((element) => ({
        element,
        file: files.get(folder + (valueAt(element, 'FileName') ?? '')),
      })),
      ...parseAll(/^webresources\/.+\.data\.xml$/).map(({ file, root }) => ({
        element: root,
        file: files.get(file.path.slice(0, -'.data.xml'.length)),
      })),
    ],
    variables: parseAll(
      /^environmentvariable(definitions\/[^/]+\/environmentvariabledefinition|s\/[^/]+)\.xml$/,
    ).map(({ file, root }) => ({
      element: root,
      values: files.get(file.path.replace(/[^/]+$/, 'environmentvariablevalues.json')),
    })),
  };
}

/** Each solution among the files, at any depth. Throws if there is none. */
export function findSolutions(files: Files, reporter: Reporter): SolutionParts[] {
  const folders = new Set(files.find(MARKER).map(({ path }) => MARKER.exec(path)?.[1] ?? ''));
  if (folders.size > MAX_SOLUTIONS)
    throw new Error(
      `It has more than ${MAX_SOLUTIONS} folders that look like solutions. Load fewer at a time.`,
    );
  const solutions = [...folders].flatMap((folder) => readFolder(files, folder, reporter) ?? []);
  if (!solutions.length) throw notASolution(files);
  return solutions;
}
