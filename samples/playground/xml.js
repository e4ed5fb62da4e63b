const TAG = `<(?:"[^"]*"|'[^']*'|[^<>"'])*>`;
/** An element that holds only text stays on one line, because spaces would become part of its value. */
const LINE = new RegExp(`<value\\b[^<>/]*>[^<]*</value>|<!--[^]*?-->|${TAG}|[^<]+`, 'g');

/** One tag a line, indented. */
export function indentXml(xml) {
  let depth = 0;
  const lines = (xml.match(LINE) ?? []).map((line) => line.trim()).filter(Boolean);
  return lines
    .map((line) => {
      const closes = line.startsWith('</');
      const opens = /^<\w/.test(line) && !/(\/|<\/value)>$/.test(line);
      if (closes) depth = Math.max(0, depth - 1);
      const indented = '  '.repeat(depth) + line;
      if (opens) depth++;
      return indented;
    })
    .join('\n');
}
