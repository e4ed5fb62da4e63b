import { create } from '../shared/dom.js';

const MOVES = { ArrowLeft: -1, ArrowRight: 1 };

/** Adds a tab and a panel for each name. Returns the panels by name. */
export function mountTabs(list, names, onSelect) {
  const panels = names.map((name) =>
    create('div', { id: `panel-${name}`, className: 'rows', role: 'tabpanel', ariaLabel: name }),
  );
  const tabs = names.map((name, index) =>
    create('button', { id: `tab-${name}`, type: 'button', role: 'tab', onclick: () => select(index) }, name),
  );

  function select(chosen) {
    for (const [index, tab] of tabs.entries()) {
      Object.assign(tab, { ariaSelected: index === chosen, tabIndex: index === chosen ? 0 : -1 });
      panels[index].hidden = index !== chosen;
    }
    onSelect(names[chosen]);
  }

  list.addEventListener('keydown', ({ key, target }) => {
    if (!MOVES[key]) return;
    const next = (tabs.indexOf(target) + MOVES[key] + tabs.length) % tabs.length;
    tabs[next].focus();
    select(next);
  });
  list.append(...tabs);
  list.parentElement.append(...panels);
  select(0);
  return Object.fromEntries(names.map((name, index) => [name, panels[index]]));
}
