import { expect } from '@open-wc/testing';
import { readFile } from '../../controls/org-chart/model/sources/file-source.js';
import { mount } from './harness.js';

const utf8 = (text) => new TextEncoder().encode(text);
const latin = (text) => Uint8Array.from(text, (letter) => (letter === '’' ? 0x92 : letter.charCodeAt(0)));
const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
const swapped = (bytes) => bytes.map((_, index) => bytes[index ^ 1]);
const read = (bytes, named = {}, encoding?) => {
  const [top] = readFile(bytes, named, encoding).root.children;
  return [top, ...top.children].map(({ entry, parent }) =>
    [entry.id, entry.name, entry.title, parent.entry.id].join('|'),
  );
};

const csv = (d = ',') =>
  `ID${d}Name${d}Job Title${d}Manager ID\r\n1${d}Zoë O’Neil${d}"Chief, ""Boss""; Owner"${d}\r\n2${d}René${d}Clerk${d}1\r\n`;
const people = ['1|Zoë O’Neil|Chief, "Boss"; Owner|', '2|René|Clerk|1'];
const json = JSON.stringify([
  { ID: 1, Name: 'Zoë O’Neil', JobTitle: 'Chief, "Boss"; Owner', IdParent: 0 },
  { ID: 2, Name: 'René', JobTitle: 'Clerk', IdParent: 1 },
]);

// Run in a browser, because Node's TextDecoder reads Windows-1252 as Latin-1.
describe('files', () => {
  const forms = {
    'UTF-8': utf8(csv()),
    'a byte order mark': utf8(`\ufeff${csv()}`),
    'UTF-16 with tabs': utf16(`\ufeff${csv('\t')}`),
    'UTF-16, big end first': swapped(utf16(`\ufeff${csv()}`)),
    'UTF-16 without a mark': utf16(csv()),
    'Windows-1252 with semicolons': latin(csv(';')),
    'a sep= line': utf8(`\ufeffsep=^\r\n${csv('^')}`),
    'a title above the header': utf8(`[Draft] Staff, by name, March;;;\r\n;;;\r\n${csv(';')}`),
    'empty rows': utf8(`\r\n${csv().replace(/\r\n/g, '\r\n,,,\r\n\r\n')}`),
    'old Mac line ends': utf8(csv().replace(/\n/g, '')),
    'a repeated header': utf8(`${csv()}ID,Name,Job Title,Manager ID`),
    'NUL padding': utf8(csv().replace('René', 'René\0\0')),
    JSON: utf8(json),
    'JSON in UTF-16': utf16(`\ufeff${json}`),
    'JSON around one list': utf8(`{"count": 2, "value": ${json}}`),
  };
  for (const [form, bytes] of Object.entries(forms))
    it(`reads the same with ${form}`, () => expect(read(bytes)).to.eql(people));

  const cyrillic = latin('ID,Name,Parent\n1,\xc8\xe2\xe0\xed,');
  const badFiles = [
    ['another code page', cyrillic, /encoding.*line 2/],
    ['a workbook', latin('PK\x03\x04\x14\0\0\0'), /not CSV or JSON/],
    ['a sign-in page', utf8('<!doctype html><p>Sign in'), /not CSV or JSON/],
    ['an open quote', utf8('ID,Name,Parent\n1,A,\n2,"B,1\n3,C,1'), /Row 3 .*quotation/],
    ['no parent column', utf8('Staff\nID;Name;Chef\n1;A;'), /parent-column.*ID, Name,? and Chef/],
    [
      'a column twice',
      utf8('ID,Name,Manager ID,manager id\n1,A,,'),
      /parent-column: Manager ID and manager id/,
    ],
    ['cut JSON', utf8(json.slice(0, 40)), /not valid JSON/],
    ['JSON with two lists', utf8('{"a": [], "b": []}'), /exactly one list/],
  ];
  for (const [name, bytes, message] of badFiles)
    it(`names the cause for ${name}`, () => expect(() => read(bytes)).to.throw(message));

  it('reads another code page once it is named', () => {
    expect(read(cyrillic, {}, 'windows-1251')).to.eql(['1|Иван||']);
  });

  it('numbers faulty rows as a spreadsheet does', () => {
    const { problems } = readFile(utf8('Staff\nID,Name,Parent\n1,A,\n\n,B,1\n3,C,1,Jr'), {});
    expect(problems).to.eql([
      { kind: 'missing-id', ids: ['5'] },
      { kind: 'extra-cells', ids: ['6'] },
    ]);
  });

  it('shows a file by its address or as a Blob', async () => {
    const chart = await mount({ src: URL.createObjectURL(new Blob([forms['UTF-16 with tabs']])) });
    expect(chart.names).to.eql(['Zoë O’Neil', 'René']);
    await chart.set({ src: new File(['id,parentId,name\n5,,Uma'], 'new.csv') });
    expect(chart.names).to.eql(['Uma']);
  });

  it('offers Retry for a file that does not load', async () => {
    const address = URL.createObjectURL(new Blob([]));
    URL.revokeObjectURL(address);
    const chart = await mount({ src: address });
    expect(chart.alert).to.contain('could not be loaded');
    await chart.click(chart.find('[part=notice-action]'));
    expect(chart.events['poly-error'].map(({ code }) => code)).to.eql(['network', 'network']);
  });
});
