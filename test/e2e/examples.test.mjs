import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { entryPoints, filesIn, fromRoot } from '../../scripts/lib/paths.mjs';
import { useSamples } from '../support/samples.mjs';

const KIT = '<script type="module" src="/dist/polykit.js"></script>';
const HEAD = `<!doctype html><meta charset="utf-8"><base href="/">
  <script>addEventListener('poly-error', ({ detail }) => console.error(detail.message), true)</script>`;

const examples = ['README.md', ...filesIn('docs').filter((path) => path.endsWith('.md'))].flatMap((path) => {
  const text = readFileSync(fromRoot(path), 'utf8');
  return [...text.matchAll(/^ *```html\n([^]*?)^ *```/gm)].map(({ 1: html, index }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    html,
  }));
});

/** Runs in the page. Says which elements of the kit are unknown, have an unknown attribute or show nothing. */
async function inspect(html) {
  const elements = [...document.querySelectorAll('*')].filter(({ localName }) =>
    localName.startsWith('poly-'),
  );
  // Twice, because one element's answer may set another going.
  for (const element of [...elements, ...elements]) await element.whenSettled?.();
  const shows = (node) => {
    if (node instanceof Text) return !!node.data.trim() && isDrawn(node);
    if (!(node instanceof Element) || node.matches('[aria-live], style, script')) return false;
    if (node.matches('input, img, svg')) return isDrawn(node);
    const assigned = node.assignedNodes?.() ?? [];
    return [...(assigned.length ? assigned : (node.shadowRoot ?? node).childNodes)].some(shows);
  };
  const isDrawn = (node) => {
    const range = new Range();
    range.selectNode(node);
    const { width, height } = range.getBoundingClientRect();
    return width > 1 && height > 1;
  };
  const isGlobal = (name) => /^(aria-|data-|class$)/.test(name) || name in HTMLElement.prototype;
  return elements.flatMap((element) => {
    const { localName: tag, constructor, parentElement: parent } = element;
    if (!customElements.get(tag)) return `<${tag}> is not an element of the kit.`;
    const unknown = element
      .getAttributeNames()
      // An element may give itself an attribute that shows its state.
      .filter((name) => html.includes(name))
      .filter((name) => !isGlobal(name) && !constructor.observedAttributes.includes(name));
    // A wizard shows one step at a time.
    const waits = tag === 'poly-step' && parent.localName === 'poly-steps';
    return [
      ...unknown.map((name) => `<${tag}> has no ${name}.`),
      ...(waits || shows(element) ? [] : [`<${tag}> shows nothing.`]),
    ];
  });
}

describe("the manual's HTML examples", () => {
  const samples = useSamples({ policy: null });

  /** Everything that goes wrong when this HTML is a page of the sample server. */
  async function errorsOf(html) {
    const { page, server } = samples;
    server.simulator.addWebResource(
      'example.html',
      HEAD + (html.includes('polykit.js') ? '' : KIT) + html,
      'text/html',
    );
    const consoleErrors = [];
    page.on('console', (message) => {
      if (['error', 'warn'].includes(message.type()))
        consoleErrors.push(`${message.text()} (${message.location().url})`);
    });
    await page.goto(`${server.url}/WebResources/example.html`);
    // A lookup reads its view only once its list opens.
    for (const input of await page.$$('poly-lookup >>> input')) {
      await input.press('ArrowDown');
      await page.evaluate(inspect, html);
    }
    const elementErrors = await page.evaluate(inspect, html);
    return [...samples.takeErrors(), ...consoleErrors, ...elementErrors];
  }

  for (const { place, html } of examples) it(place, async () => assert.deepEqual(await errorsOf(html), []));

  it('include one in the README, and one for each control', () => {
    assert.ok(examples.some(({ place }) => place.startsWith('README')));
    const controls = Object.keys(entryPoints()).filter((name) => !['index', 'simulator'].includes(name));
    const hasExample = (name) =>
      examples.some(({ place, html }) => place.startsWith(`docs/${name}`) && html.includes(`<poly-${name}`));
    assert.deepEqual(
      controls.filter((name) => !hasExample(name)),
      [],
    );
  });

  it('would fail if they were wrong', async () => {
    const errors = await errorsOf(`
      <poly-lokup></poly-lokup>
      <poly-theme schem="dark"></poly-theme>
      <poly-lookup table="poly_course" relationship="no_such_link"></poly-lookup>
      <script type="module">missing()</script>`);
    for (const expected of [
      /poly-lokup/,
      /has no schem/,
      /poly-theme> shows nothing/,
      /no_such_link/,
      /missing is not/,
    ])
      assert.match(errors.join('\n'), expected);
  });
});
