export const entry = (name, text) =>
  `<data name="${name}" xml:space="preserve"><value>${text}</value></data>`;

export const resx = (body, encoding = 'utf-8') =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<root>\n${body}\n</root>\n`;
