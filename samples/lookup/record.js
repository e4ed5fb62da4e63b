import '../shared/page.js';
import { readRecord } from '../shared/dialogs.js';

const query = new URLSearchParams(location.search);
const [heading, kind] = ['record-name', 'record-kind'].map((id) => document.getElementById(id));

try {
  const { name, label, list } = await readRecord(query.get('etn') ?? '', query.get('id') ?? '');
  document.title = name;
  heading.textContent = name;
  kind.textContent = label;
  document.querySelector('.card').append(list);
} catch (error) {
  heading.textContent = 'This record cannot be shown';
  kind.textContent = error.message;
}
