// Which file may import which. `npm run lint` applies these rules through scripts/lib/imports.mjs.
// Type-only imports count. In a `to` path, $1 is what the group of the `from` path matched.

const CONTROL = '^controls/([^/]+)/';
const inControls = (...folders) => `^controls/[^/]+/(${folders.join('|')})/`;
const inSrc = (...folders) => `^src/(${folders.join('|')})/`;
/** A package is known by its path once it is installed, and by its name until then. */
const packages = (...names) => `(^|(^|/)node_modules/)(${names.join('|')})(/|$)`;

const ENTRY_POINT = '^controls/(index|[^/]+/index)\\.ts$';
const ELEMENT = '^controls/[^/]+/poly-[a-z-]+\\.ts$';
/** The entry point, the elements and a base class of their attributes. */
const CONTROL_ROOT = '^controls/[^/]+/[^/]+$';
const ADAPTER = inControls('pcf');
const MODEL = inControls('model');
const LOOKUP_MODEL = '^controls/lookup/model/';
const inLookupModel = (...files) => `${LOOKUP_MODEL}(${files.join('|')})\\.ts$`;
const SIMULATOR = inSrc('simulator');
const SOURCE = '^(src|controls)/';
const LIT = packages('lit', 'lit-html', 'lit-element', '@lit', '@lit-labs');
const FACTORY = [inSrc('data/factory'), '^src/ui/element-data-service\\.ts$'];
/** Each other folder of src/data implements the interfaces for one host. */
const GATEWAYS = '^src/data/(?!factory/)[^/]+/';

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-file-cycle', 'No files import each other.', {}, { circular: true }),
    forbid('no-unresolved', 'The import must name a file that exists.', {}, { couldNotResolve: true }),
    forbid(
      'source-only',
      'Source imports only source and packages.',
      { path: SOURCE },
      { pathNot: [SOURCE, '(^|/)node_modules/'], couldNotResolve: false },
    ),

    // Between the controls, src/ and the simulator.
    forbid('src-to-control', 'src/ imports no control.', { path: '^src/' }, { path: '^controls/' }),
    forbid(
      'control-to-control',
      'No control imports another.',
      { path: CONTROL },
      { path: '^controls/', pathNot: '^controls/$1/' },
    ),
    forbid(
      'simulator-to-kit',
      'The simulator shares no code with the rest.',
      { path: SIMULATOR },
      { path: SOURCE, pathNot: SIMULATOR },
    ),
    forbid(
      'kit-to-simulator',
      'The simulator shares no code with the rest.',
      { path: SOURCE, pathNot: SIMULATOR },
      { path: SIMULATOR },
    ),

    // Inside a control: pcf -> element -> view -> controllers -> model.
    forbid('to-adapter', 'Nothing imports a PCF adapter.', { pathNot: ADAPTER }, { path: ADAPTER }),
    forbid(
      'to-element',
      'Only entry points, adapters and other elements import an element or an entry point.',
      { pathNot: [ENTRY_POINT, ELEMENT, ADAPTER] },
      { path: [ENTRY_POINT, ELEMENT] },
    ),
    forbid(
      'view-upwards',
      "A view imports only its control's views, controllers and model.",
      { path: inControls('view') },
      { path: '^controls/', pathNot: inControls('view', 'controllers', 'model') },
    ),
    forbid(
      'controller-upwards',
      "A controller imports only its control's controllers and model.",
      { path: inControls('controllers') },
      { path: '^controls/', pathNot: inControls('controllers', 'model') },
    ),
    forbid(
      'model-upwards',
      'A model imports nothing else of its control.',
      { path: MODEL },
      { path: '^controls/', pathNot: MODEL },
    ),
    forbid('model-to-ui', 'A model has no Lit and no DOM.', { path: MODEL }, { path: [LIT, inSrc('ui')] }),
    forbid(
      'adapter-to-lookup-model',
      "An adapter knows only the lookup's state and commands, and the formats of its settings and outputs.",
      { path: ADAPTER },
      {
        path: LOOKUP_MODEL,
        pathNot: inLookupModel('state', 'commands', 'settings', 'selection/output', 'columns/form-columns'),
      },
    ),
    forbid(
      'view-to-lookup-model',
      "A view knows only the lookup's state and commands.",
      { path: inControls('view') },
      { path: LOOKUP_MODEL, pathNot: inLookupModel('state', 'commands') },
    ),
    forbid(
      'view-to-chart',
      "A view knows only the org chart's state and commands, and not the chart that they stand for.",
      { path: inControls('view', 'pcf') },
      { path: '^controls/org-chart/model/chart/chart\\.ts$' },
    ),
    forbid(
      'adapter-to-gateway',
      'An adapter sends no request.',
      { path: ADAPTER },
      { path: [...FACTORY, '^src/data/(gateway|data-service|reads|writes)\\.ts$'] },
    ),

    // Inside src/.
    forbid(
      'combobox-to-dataverse',
      'The combobox knows an OptionSource, and nothing of Dataverse.',
      { path: inSrc('combobox') },
      { path: inSrc('data', 'records', 'links', 'fetchxml', 'host') },
    ),
    forbid(
      'data-upwards',
      'src/records and src/links import src/data, and not the other way.',
      { path: inSrc('data') },
      { path: inSrc('records', 'links') },
    ),
    forbid(
      'to-gateway',
      'Use the Gateway and SchemaProvider interfaces. Only src/data/factory chooses an implementation.',
      { pathNot: inSrc('data/[^/]+') },
      { path: GATEWAYS },
    ),
    forbid(
      'to-factory',
      'A model or a view is given its data service. Only entry points, elements and controllers make one.',
      { pathNot: [...FACTORY, CONTROL_ROOT, inControls('api', 'controllers')] },
      { path: FACTORY },
    ),

    // Packages.
    forbid(
      'dynamics-web-api',
      'Only tests use dynamics-web-api, as a reference.',
      { path: SOURCE },
      { path: packages('dynamics-web-api') },
    ),
    forbid('msw', 'Only the simulator uses msw.', { pathNot: SIMULATOR }, { path: packages('msw') }),
    forbid(
      'unsafe-directive',
      'Data never becomes markup.',
      { path: SOURCE },
      { path: packages('lit/directives/unsafe-.*', 'lit-html/.*directives/unsafe-.*') },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['browser', 'import', 'default'] },
  },
};
