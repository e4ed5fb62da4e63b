import { create } from '../shared/dom.js';
import '../shared/page.js';

const LAYOUTS = [
  ['Focus', { layout: 'focus' }],
  ['Tree', { layout: 'tree', orientation: 'top-down' }],
  ['Tree, sideways', { layout: 'tree', orientation: 'left-to-right' }],
  ['Outline', { layout: 'outline' }],
];
const ACTIVE_ACCOUNTS = `<fetch><entity name="account">
  <filter><condition attribute="statecode" operator="eq" value="0" /></filter>
</entity></fetch>`;

const byId = (id) => document.getElementById(id);

for (const chart of document.querySelectorAll('poly-org-chart')) {
  const select = create(
    'select',
    { id: `${chart.id}-layout` },
    ...LAYOUTS.map(([name]) => create('option', {}, name)),
  );
  select.selectedIndex = LAYOUTS.findIndex(([, { layout }]) => layout === (chart.layout ?? 'focus'));
  select.addEventListener('change', () => Object.assign(chart, LAYOUTS[select.selectedIndex][1]));
  chart
    .closest('section')
    .querySelector('.commands')
    .append(create('label', {}, 'Layout', select));
}

byId('active-only').addEventListener('change', ({ target }) => {
  byId('accounts').lookupView = target.checked ? ACTIVE_ACCOUNTS : '';
});

function show(data) {
  Object.assign(byId('own'), { focusId: '', items: undefined, src: undefined }, data);
}

byId('file').addEventListener('change', ({ target: { files } }) => {
  if (files[0]) show({ src: files[0] });
});
byId('generate').addEventListener('click', () => {
  const unit = (_, index) => ({ id: index + 1, parentId: Math.ceil(index / 4), name: `Unit ${index + 1}` });
  show({ items: Array.from({ length: 100_000 }, unit) });
});

const zone = byId('drop-zone');
for (const type of ['dragover', 'dragleave', 'drop']) {
  zone.addEventListener(type, (event) => {
    event.preventDefault();
    zone.classList.toggle('dragging', type === 'dragover');
    const [file] = event.dataTransfer.files;
    if (type === 'drop' && file) show({ src: file });
  });
}
