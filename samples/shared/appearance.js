// The switcher for language, scheme, brand colour and text size that every sample page has.
import { create } from './dom.js';

const STORAGE_KEY = 'polykit-appearance';
const FLUENT_BLUE = '#0f6cbd';

const LANGUAGES = {
  en: 'English',
  de: 'Deutsch',
  es: 'Español',
  fr: 'Français',
  it: 'Italiano',
  nl: 'Nederlands',
  pl: 'Polski',
  'pt-BR': 'Português',
  ja: '日本語',
  'zh-CN': '中文',
  ar: 'العربية',
  he: 'עברית',
};
const SCHEMES = { auto: 'System', light: 'Light', dark: 'Dark', 'high-contrast': 'High contrast' };
const SIZES = { 12: '12 px', 14: '14 px', 16: '16 px', 18: '18 px', 21: '21 px', 28: '28 px' };

const SETTINGS = {
  lang: { label: 'Language', options: LANGUAGES, initial: 'en' },
  scheme: { label: 'Scheme', options: SCHEMES, initial: 'auto' },
  size: { label: 'Text size', options: SIZES, initial: '14' },
  brand: { label: 'Brand', initial: FLUENT_BLUE },
};

const defaults = () =>
  Object.fromEntries(Object.entries(SETTINGS).map(([name, { initial }]) => [name, initial]));

function readStored() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? {};
  } catch {
    return {};
  }
}

function store(choice) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(choice));
  } catch {
    // Where storage is blocked, the choice lasts for this page.
  }
}

/** From the URL (`?lang=ar&scheme=dark`), else from the last page. */
function readChoice() {
  const choice = defaults();
  for (const source of [readStored(), Object.fromEntries(new URLSearchParams(location.search))])
    for (const [name, { options }] of Object.entries(SETTINGS)) {
      const value = String(source[name]);
      if (options ? Object.hasOwn(options, value) : /^#[\da-f]{6}$/i.test(value)) choice[name] = value;
    }
  return choice;
}

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (!value) element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

/** The elements whose language the switcher has set, unlike those with a `lang` from the page. */
const switched = new WeakSet();
const isControl = (element) => element.localName.startsWith('poly-') && element.localName !== 'poly-theme';

function hasOwnLanguage(element) {
  const ancestor = element.closest('body [lang]');
  return ancestor && !switched.has(ancestor);
}

/** The page's own text stays English, so the language goes on each control and stops at what the control wraps. */
function applyLanguage(lang) {
  const english = lang === 'en';
  for (const element of document.body.querySelectorAll('*')) {
    const control = isControl(element);
    if (!(control || isControl(element.parentElement)) || hasOwnLanguage(element)) continue;
    if (!control && element.dir && !switched.has(element)) continue;
    if (english && !switched.has(element)) continue;
    switched.add(element);
    setAttributes(
      element,
      control ? { lang: !english && lang } : { lang: !english && 'en', dir: !english && 'ltr' },
    );
  }
}

function applyTheme({ scheme, brand, size }) {
  document.documentElement.dataset.scheme = scheme;
  const theme = document.querySelector('poly-theme');
  // With no brand the theme uses Fluent's own blues.
  if (theme) setAttributes(theme, { scheme, brand: brand !== FLUENT_BLUE && brand, 'font-size': size });
}

function createField(name, { label, options }) {
  const items = Object.entries(options ?? {}).map(([value, text]) =>
    create('option', { value, ...(name === 'lang' && { lang: value }) }, text),
  );
  const input = options ? create('select', { name }, ...items) : create('input', { name, type: 'color' });
  return create('label', {}, create('span', {}, label), input);
}

function addStyles() {
  const { href } = new URL('appearance.css', import.meta.url);
  if (![...document.querySelectorAll('link')].some((link) => link.href === href))
    document.head.append(create('link', { rel: 'stylesheet', href }));
}

/**
 * Puts the switcher into `container`. It drives the page's first `<poly-theme>` and the language of every control,
 * those added later too. It fires `appearance-change` with `{ lang, scheme, brand, size }`, at first and on each change.
 */
export function mountAppearance(container) {
  let choice = readChoice();
  // A choice made in the URL applies to the next page too.
  if (Object.keys(SETTINGS).some((name) => new URLSearchParams(location.search).has(name))) store(choice);
  const fields = Object.entries(SETTINGS).map(([name, setting]) => createField(name, setting));
  const reset = create('button', { type: 'button' }, 'Reset');
  const group = create('fieldset', { className: 'appearance', ariaLabel: 'Appearance' }, ...fields, reset);

  const apply = () => {
    applyTheme(choice);
    applyLanguage(choice.lang);
  };
  const show = () => {
    for (const [name, value] of Object.entries(choice)) group.elements[name].value = value;
    apply();
    group.dispatchEvent(new CustomEvent('appearance-change', { detail: choice, bubbles: true }));
  };
  const choose = (next) => {
    choice = next;
    store(choice);
    show();
  };
  group.addEventListener('input', ({ target }) => choose({ ...choice, [target.name]: target.value }));
  // A page that logs its controls' events should not hear the switcher's.
  group.addEventListener('change', (event) => event.stopPropagation());
  reset.addEventListener('click', () => choose(defaults()));

  addStyles();
  container.append(group);
  new MutationObserver(apply).observe(document.body, { childList: true, subtree: true });
  show();
}
