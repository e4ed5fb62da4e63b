// The panel that makes the simulated server slow, busy or down.
import { create } from './dom.js';

const CHOICES = {
  latency: ['Latency', { 0: 'None', 300: '0.3 s', 1500: '1.5 s' }],
  user: ['User', { administrator: 'Administrator', reader: 'May only read', outsider: 'May not read' }],
};
const SWITCHES = { throttle: 'Throttling (429)', outage: 'Outage (503)', lostReplies: 'Lost replies' };

const send = (method, body) =>
  fetch('/simulator/conditions', { method, body: body && JSON.stringify(body) }).then((response) =>
    response.json(),
  );

function readField({ name, type, value, checked }) {
  if (type === 'checkbox') return checked;
  return name === 'latency' ? Number(value) : value;
}

/** `onUserChange` is called once the server has switched to another user. */
export async function mountConditions(container, onUserChange) {
  const selects = Object.entries(CHOICES).map(([name, [label, options]]) => {
    const items = Object.entries(options).map(([value, text]) => create('option', { value }, text));
    return create('label', {}, label, create('select', { name }, ...items));
  });
  const boxes = Object.entries(SWITCHES).map(([name, label]) =>
    create('label', {}, create('input', { name, type: 'checkbox' }), label),
  );
  const reset = create('button', { type: 'button', className: 'button' }, 'Reset data and conditions');
  const form = create('form', { className: 'choices', id: 'conditions' }, ...selects, ...boxes, reset);

  form.addEventListener('change', async ({ target }) => {
    await send('PUT', { [target.name]: readField(target) });
    if (target.name === 'user') onUserChange();
  });
  reset.addEventListener('click', async () => {
    await fetch('/simulator/reset', { method: 'POST' });
    location.assign(location.pathname);
  });
  for (const [name, value] of Object.entries(await send('GET')))
    form.elements[name][name in SWITCHES ? 'checked' : 'value'] = value;
  container.append(form);
}
