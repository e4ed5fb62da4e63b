import { request } from '../shared/api.js';
import '../shared/page.js';

const menu = document.querySelector('#menu');
const ancestors = document.querySelector('#ancestors');

/** Lets the select of that id set the attribute of the same name. */
function bind(element, attribute, options = []) {
  const select = document.getElementById(attribute);
  const apply = () => element.setAttribute(attribute, select.value);
  select.append(...options);
  select.addEventListener('change', apply);
  apply();
  return select;
}

const items = await (await fetch('/breadcrumbs/menu.json')).json();
menu.items = items;
for (const attribute of ['mode', 'max-items', 'user-roles']) bind(menu, attribute);

const places = items
  .filter(({ Roles }) => !Roles)
  .map(({ NavigationId, Title }) => new Option(`${NavigationId}. ${Title}`, NavigationId));
const jump = bind(menu, 'current', places);
menu.addEventListener('poly-navigate', ({ detail }) => {
  jump.value = detail.id;
});

try {
  const { value } = await request('contacts?$select=fullname&$filter=_parentcustomerid_value ne null&$top=8');
  bind(
    ancestors,
    'record-id',
    value.map(({ fullname, contactid }) => new Option(fullname, contactid)),
  );
} catch (error) {
  document.querySelector('#contacts-error').textContent = `The contacts did not load. ${error.message}`;
}
