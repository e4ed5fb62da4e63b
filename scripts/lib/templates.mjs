// Minifies the whitespace in Lit's templates, which a JavaScript minifier must leave alone.
import { transformSync } from 'esbuild';
import MagicString from 'magic-string';

/** Stands for each `${…}` while the style sheet is parsed. A name, so it fits a value, a selector or a unit. */
const PLACEHOLDER = '__slot__';

function minifyCss(parts) {
  const { code, warnings } = transformSync(parts.join(PLACEHOLDER), {
    loader: 'css',
    minifyWhitespace: true,
  });
  const minified = code.trim().split(PLACEHOLDER);
  // Such as a list of declarations with no rule around it.
  return warnings.length || minified.length !== parts.length ? parts : minified;
}

/**
 * A line break and its indentation become the one space that a browser shows for them, and nothing before a tag's `>`.
 * So where `white-space` keeps line breaks, they must come from a value and not from the template.
 */
const minifyHtml = (parts) =>
  parts.map((part) => part.replace(/[ \t]*\n[ \t\n]*(>?)/g, (_, end) => end || ' '));

const MINIFIERS = new Map([
  ['css', minifyCss],
  ['html', minifyHtml],
  ['svg', minifyHtml],
]);

function* nodesIn(node) {
  yield node;
  for (const child of Object.values(node).flat()) if (child?.type) yield* nodesIn(child);
}

/** A rollup plug-in, to run after TypeScript has been compiled. */
export const minifyTemplates = () => ({
  name: 'minify-templates',
  transform(code, id) {
    if (id.includes('node_modules') || !/\b(css|html|svg)`/.test(code)) return null;
    const edited = new MagicString(code);
    for (const { type, tag, quasi } of nodesIn(this.parse(code))) {
      const minify = type === 'TaggedTemplateExpression' && MINIFIERS.get(tag.name);
      if (!minify) continue;
      minify(quasi.quasis.map(({ value }) => value.cooked)).forEach((text, index) => {
        const { start, end } = quasi.quasis[index];
        if (end > start) edited.update(start, end, text.replace(/[\\`]|\$\{/g, '\\$&'));
      });
    }
    return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) };
  },
});
