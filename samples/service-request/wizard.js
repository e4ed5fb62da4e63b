// The wizard's own work: a note for each person, the review, and the one request that creates everything.
import { createRow, request } from '../shared/api.js';
import { create } from '../shared/dom.js';

const NEW_STAGE = 1;

const form = document.getElementById('request');
const wizard = document.getElementById('wizard');
const { people, title, category, priority, description, email, frequency } = form.elements;

/** By contact id. A note is kept when its person is removed, in case they are picked again. */
const noteFields = new Map();
const noteOf = ({ id }) => noteFields.get(id)?.value.trim() ?? '';

function showNotes() {
  const rows = people.selectedItems.flatMap(({ id, name }, index, all) => {
    if (!noteFields.has(id)) noteFields.set(id, create('input', { id: `note-${id}`, maxLength: 500 }));
    const duplicates = all.slice(0, index).filter((other) => other.name === name).length;
    const label = `Note for ${name}${duplicates ? ` (${duplicates + 1})` : ''}`;
    return [create('label', { htmlFor: `note-${id}` }, label), noteFields.get(id)];
  });
  document.getElementById('notes').replaceChildren(...rows);
}

const updates = () => email.value && `${email.value}, ${frequency.value.toLowerCase()}`;

function showReview() {
  const answers = {
    Title: title.value,
    Category: category.selectedOptions[0].label,
    Priority: priority.selectedOptions[0].label,
    Description: description.value,
    People: people.selectedItems
      .map((person) => [person.name, noteOf(person)].filter(Boolean).join(': '))
      .join('\n'),
    Updates: updates(),
  };
  const rows = Object.entries(answers).flatMap(([term, answer]) => [
    create('dt', {}, term),
    create('dd', {}, answer || 'None'),
  ]);
  document.getElementById('review').replaceChildren(...rows);
}

async function createRequest(id) {
  const links = await people.getCreatePayload({
    linkValues: (person) => ({ poly_note: noteOf(person) || null }),
  });
  const body = {
    poly_servicerequestid: id,
    poly_name: title.value.trim(),
    poly_category: Number(category.value),
    poly_priority: Number(priority.value),
    poly_stage: NEW_STAGE,
    poly_description:
      [description.value, updates() && `Updates: ${updates()}`].filter(Boolean).join('\n\n') || null,
    ...links,
  };
  try {
    await createRow('poly_servicerequests', body);
  } catch (error) {
    // The response may have been lost after the record was created. We chose its id, so we can check.
    await request(`poly_servicerequests(${id})?$select=poly_name`).catch(() => Promise.reject(error));
  }
}

/** Calls `onCreated` with each new request's id. */
export function runWizard(onCreated) {
  let id = crypto.randomUUID();
  async function submit() {
    await createRequest(id);
    const created = id;
    id = crypto.randomUUID();
    noteFields.clear();
    form.reset();
    wizard.reset();
    await onCreated(created);
  }
  people.addEventListener('poly-selection', showNotes);
  wizard.addEventListener('poly-step-change', showReview);
  wizard.addEventListener('poly-finish', ({ detail }) => detail.waitUntil(submit()));
}
