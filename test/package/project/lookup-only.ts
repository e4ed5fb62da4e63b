import { PolyError, registerLanguagePack, type LookupItem, type PolyLookup } from 'polykit/lookup';

const lookup: PolyLookup = document.createElement('poly-lookup');
lookup.showIcon = 'record-image';
lookup.getToken = ({ refresh }) => (refresh ? 'new' : 'old');
lookup.addEventListener(
  'poly-selection',
  ({ detail }) => detail.selectedItems satisfies readonly LookupItem[],
);
lookup.addEventListener('poly-open-record', ({ detail }) => detail.mode satisfies 'inline' | 'dialog');
lookup.addEventListener(
  'poly-error',
  ({ detail }) => detail.cause instanceof PolyError && detail.code.length,
);
lookup.addEventListener('keydown', ({ key }) => key satisfies string);
document.addEventListener('poly-open-record', ({ detail }) => detail.id satisfies string);
registerLanguagePack satisfies (...values: never[]) => unknown;

// @ts-expect-error There is no such icon.
lookup.showIcon = 'large';
// @ts-expect-error It can only be read.
lookup.text = '';
// @ts-expect-error It is internal.
lookup.hostOverride;
// @ts-expect-error Only a lookup tells the mode, and an ancestor may hear another control.
document.addEventListener('poly-open-record', ({ detail }) => detail.mode);
// @ts-expect-error That control was not imported.
document.createElement('poly-tour').start;
