import '../shared/page.js';
import { runRecordForm } from './record-form.js';

const name = document.getElementById('name');

runRecordForm({
  table: 'poly_student',
  entitySet: 'poly_students',
  label: 'student',
  firstName: 'Chloé Johnson',
  show(row) {
    name.value = row.poly_name ?? '';
  },
  read: () => ({ poly_name: name.value }),
});
