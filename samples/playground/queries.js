// Shows the FetchXML that the live control sends.
import { create } from '../shared/dom.js';
import { copyButton } from './clipboard.js';
import { byId } from './fields.js';
import { indentXml } from './xml.js';

const MAX_QUERIES = 5;
const QUERY = /(\w+)\?fetchXml=([^&\s]+)/g;

function showQuery(entitySet, fetchXml) {
  // These two travel as character references, which mean the same and are harder to read.
  const text = indentXml(fetchXml).replaceAll('&#37;', '%').replaceAll('&#43;', '+');
  const list = byId('queries');
  // Only the newest is open, unless the keyboard is inside an older one.
  for (const earlier of list.children) if (!earlier.contains(document.activeElement)) earlier.open = false;
  list.prepend(
    create(
      'details',
      { open: true },
      create('summary', {}, `${entitySet} at ${new Date().toLocaleTimeString()}`),
      create('pre', {}, text),
      copyButton('the FetchXML', text),
    ),
  );
  list.children[MAX_QUERIES]?.remove();
  byId('no-queries').hidden = true;
}

export function clearQueries() {
  byId('queries').replaceChildren();
  byId('no-queries').hidden = false;
}

/** Only the controls send FetchXML. A long query travels in the body of a $batch. */
export function watchQueries() {
  const look = (text) => {
    for (const [, entitySet, query] of text.matchAll(QUERY)) showQuery(entitySet, decodeURIComponent(query));
  };
  const { fetch } = window;
  window.fetch = (url, init) => {
    // Those of the check are not the control's.
    if (byId('check').ariaBusy === 'true') return fetch(url, init);
    look(String(url));
    if (typeof init?.body === 'string') init.body.match(/^GET .*/gm)?.forEach(look);
    return fetch(url, init);
  };
}
