// Finds words that a source file shows or speaks without taking them from a language pack.
import ts from 'typescript';

const SPOKEN_NAME =
  /^\.?(aria-?(label|description|roledescription|valuetext|placeholder)|title|placeholder|alt|label)$/i;
const SPOKEN_PROPERTY =
  /^(aria(Label|Description|RoleDescription|ValueText)|title|placeholder|alt|textContent|innerText)$/;
const ATTRIBUTE = /([.\w@?-]+)=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;
/** Stands for a template's expression, by its index. */
const HOLE = /\uE000(\d+)\uE001/g;

const hasWords = (text) => /\p{L}/u.test(text.replace(/&#?\w+;/g, ''));

/** The literal text that an expression may come to. */
function literalsOf(node) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isParenthesizedExpression(node)) return literalsOf(node.expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(literalsOf);
  if (ts.isTemplateExpression(node))
    return [
      node.head.text,
      ...node.templateSpans.flatMap((span) => [...literalsOf(span.expression), span.literal.text]),
    ];
  if (ts.isBinaryExpression(node) && ['+', '??', '||', '&&'].includes(node.operatorToken.getText()))
    return [node.left, node.right].flatMap(literalsOf);
  return [];
}

function shownByTemplate(template) {
  const spans = template.templateSpans ?? [];
  const holes = spans.map(({ literal }, index) => `\uE000${index}\uE001${literal.text}`);
  const markup = [(template.head ?? template).text, ...holes]
    .join('')
    .replace(/<!--.*?-->|<style.*?<\/style>/gs, '');
  // Odd pieces are tags, and even ones the text between them.
  const shown = markup
    .split(/(<\/?[a-z\uE000](?:"[^"]*"|'[^']*'|[^>])*>)/i)
    .flatMap((piece, index) =>
      index % 2
        ? [...piece.matchAll(ATTRIBUTE)]
            .filter(([, name]) => SPOKEN_NAME.test(name))
            .map((match) => match.slice(2).join(''))
        : [piece],
    );
  return shown.flatMap((text) =>
    text.split(HOLE).flatMap((part, index) => (index % 2 ? literalsOf(spans[part].expression) : [part])),
  );
}

function shownBy(node) {
  if (ts.isTaggedTemplateExpression(node) && /^(html|svg)$/.test(node.tag.getText()))
    return shownByTemplate(node.template);
  if (
    ts.isBinaryExpression(node) &&
    node.operatorToken.getText() === '=' &&
    SPOKEN_PROPERTY.test(node.left.name?.text)
  )
    return literalsOf(node.right);
  if (!ts.isCallExpression(node)) return [];
  const [called, [first, second]] = [(node.expression.name ?? node.expression).text, node.arguments];
  if (called === 'setAttribute' && SPOKEN_NAME.test(first.text)) return literalsOf(second);
  return ['announce', 'say'].includes(called) && first ? literalsOf(first) : [];
}

/** Each such text in a TypeScript source, as `line: text`. */
export function visibleText(source) {
  const file = ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true);
  const found = [];
  const visit = (node) => {
    for (const text of shownBy(node).filter(hasWords))
      found.push(`${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}: ${text.trim()}`);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}
