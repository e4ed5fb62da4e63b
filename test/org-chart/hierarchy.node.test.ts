import fc from 'fast-check';
import { RowHierarchy } from '../../controls/org-chart/model/hierarchy/row-hierarchy.js';
import { RowReader } from '../../controls/org-chart/model/hierarchy/items.js';
import { walkTree } from '../../controls/org-chart/model/hierarchy/node.js';
import { layOutFocus } from '../../controls/org-chart/model/layout/focus.js';
import { layOutOutline } from '../../controls/org-chart/model/layout/outline.js';
import { overlaps } from '../../controls/org-chart/model/layout/scene.js';
import { layOutTree } from '../../controls/org-chart/model/layout/tree.js';
import { expect } from '../support/node.js';
import { row } from './row.js';

const build = (rows, named = {}) => new RowHierarchy(new RowReader(rows, named));
const sketch = (node) =>
  node.children
    .map((child) => child.entry.name + (child.children.length ? `(${sketch(child)})` : ''))
    .join(' ');
const drawn = (rows, named?) => sketch(build(rows, named).root);

describe('reading rows', () => {
  for (const [id, parent, name, title, photo] of [
    ['ID', 'IdParent', 'Name', 'JobTitle', 'PhotoURL'],
    ['id', 'parentId', 'name', 'title', 'photo'],
    ['Employee ID', 'Manager ID', 'Full Name', 'Job Title', 'Photo URL'],
    [' EMPLOYEE_ID ', 'reports to', 'display-name', 'POSITION', 'Image'],
  ]) {
    it(`recognises ${id}, ${parent}, ${name}, ${title} and ${photo}`, () => {
      const [entry] = new RowReader(
        [{ [id]: 2, [parent]: 1, [name]: ' B ', [title]: 'T', [photo]: 'b.png' }],
        {},
      ).entries();
      expect(entry).to.include({ id: '2', parentId: '1', name: 'B', title: 'T', photo: 'b.png' });
    });
  }

  it('takes other names from settings, and lists the columns when one is misspelt', () => {
    const rows = [
      { Nr: 1, Wer: 'A' },
      { Nr: 2, Chef: 1, Wer: 'B' },
    ];
    expect(drawn(rows, { id: 'nr', parent: 'CHEF', name: 'Wer' })).to.equal('A(B)');
    expect(() => build(rows, { id: 'Nr', parent: 'Boss' })).to.throw(/parent-column.*Boss.*Chef/);
    expect(() => build(rows)).to.throw(/id-column.*Nr, Wer,? and Chef/);
  });

  it('takes 0, blank and null for the top', () => {
    const hierarchy = build(
      [0, '0', '', ' ', null, undefined, 'NULL'].map((top, index) => row(index + 1, top)),
    );
    expect(hierarchy.root.children).to.have.length(7);
    expect(hierarchy.problems.map(({ kind }) => kind)).to.eql(['several-tops']);
  });

  it('takes 0 for a parent when a row has that id', () => {
    for (const top of [null, 0]) {
      const hierarchy = build([row(0, top, 'A'), row(1, 0, 'B'), row(2, '0', 'C')]);
      expect([sketch(hierarchy.root), hierarchy.problems]).to.eql(['A(B C)', []]);
    }
  });

  it('takes every spelling of an id for one', () => {
    const guid = '0a1b2c3d-0000-4000-8000-00000000000f';
    const rows = [
      row(' 7 ', 0, 'A'),
      row(1, 7, 'B'),
      row(guid, '7', 'C'),
      row(3, `{${guid.toUpperCase()}}`, 'D'),
      row(5, guid.toUpperCase(), 'F'),
    ];
    expect(drawn([...rows, row(4, { id: 7 }, 'E')])).to.equal('A(B C(D F) E)');
  });

  it('finds a parent whose number a spreadsheet has formatted, but keeps ids that differ apart', () => {
    const rows = [
      row('007', '0.0', 'A'),
      row(1001, '7.0', 'B'),
      row(3, '1,001', 'C'),
      row(4, '1\u00a0001', 'D'),
    ];
    expect(build(rows).problems).to.eql([]);
    expect(drawn(rows)).to.equal('A(B(C D))');
    expect(drawn([row('1', 0, 'A'), row('1.0', '1', 'B'), row('1.00', '1.0', 'C')])).to.equal('A(B(C))');
  });

  it('accepts a column that names the manager, unless two people have that name', () => {
    const list = [
      ['A', ''],
      ['B', 'a'],
      ['B', 'A'],
      ['C', 'B'],
    ];
    const hierarchy = build(
      list.map(([Name, manager], index) => ({ ID: index + 1, Name, 'Reports To': manager })),
    );
    expect(sketch(hierarchy.root)).to.equal('A(B B) C');
    expect(hierarchy.problems).to.eql([{ kind: 'unknown-parent', ids: ['4'] }]);
    expect(drawn([{ Name: 'A' }, { Name: 'B', Manager: 'A' }])).to.equal('A(B)');
  });

  it('picks the id column that the parents point at, and refuses to guess between two charts', () => {
    const rows = [
      { ID: 1, 'Employee ID': 'E9', Name: 'A' },
      { ID: 2, 'Employee ID': 'E8', Name: 'B', 'Manager ID': 'E9', 'Reports To': 'A' },
    ];
    expect(drawn(rows)).to.equal('A(B)');
    const torn = [{ ID: 1 }, { ID: 2 }, { ID: 3, 'Manager ID': 1, 'Reports To': 2 }];
    expect(() => build(torn)).to.throw(/parent-column: Manager ID and Reports To/);
  });

  it('joins first and last names', () => {
    expect(drawn([{ id: 1, 'First Name': 'Ada', 'Last Name': 'Obi' }])).to.equal('Ada Obi');
  });

  it('draws both rows of a repeated id, and a row pasted twice once', () => {
    const hierarchy = build([row(1, 0, 'A'), row(2, 1, 'B'), row(2, 1, 'C'), row(1, 0, 'A'), row(3, 2, 'D')]);
    expect(sketch(hierarchy.root)).to.equal('A(B(D) C)');
    expect(hierarchy.problems).to.eql([{ kind: 'repeated-id', ids: ['2', '1'] }]);
  });

  it('names the members of a loop, and not those who merely hang from it', () => {
    const hierarchy = build([row(9, 2, 'Z'), row(1, 2, 'A'), row(2, 1, 'B'), row(3, 3, 'C')]);
    expect(sketch(hierarchy.root)).to.equal('A(B(Z)) C');
    expect(hierarchy.problems[0].ids).to.have.members(['1', '2', '3']);
  });

  it('says which row is not an object', () => {
    expect(() => build([row(1, 0), 'Ben'])).to.throw(/Row 2 .*Ben/);
  });
});

describe('any rows', () => {
  const card = { width: 200, height: 60 };
  const parents = fc.array(fc.nat(12), { minLength: 1, maxLength: 70, size: 'max' });
  const layouts = {
    'top-down': (data) => layOutTree(data, { card, sideways: false, compact: true }),
    spread: (data) => layOutTree(data, { card, sideways: false, compact: false }),
    sideways: (data) => layOutTree(data, { card, sideways: true, compact: true }),
    outline: (data) => layOutOutline(data.root, card, 390),
  };

  function expectTidy({ boxes, lines, width, height }) {
    for (const [index, box] of boxes.entries()) {
      expect(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height).to.be
        .true;
      expect(
        boxes.slice(0, index).some((other) => overlaps(box, other)),
        'cards overlap',
      ).to.be.false;
    }
    for (let i = 0; i < lines.length; i += 4) {
      const [x1, y1, x2, y2] = lines.slice(i, i + 4);
      const line = {
        x: Math.min(x1, x2),
        y: Math.min(y1, y2),
        width: Math.abs(x1 - x2),
        height: Math.abs(y1 - y2),
      };
      expect(
        boxes.some((box) => overlaps(box, line)),
        'a line crosses a card',
      ).to.be.false;
    }
  }

  for (const [name, layOut] of Object.entries(layouts)) {
    it(`are each drawn once and clear of the others: ${name}`, () => {
      const property = fc.property(parents, (list) => {
        const data = build(list.map((parent, index) => row(index + 1, parent)));
        walkTree(data.root, (node) => (node.expanded = true));
        const scene = layOut(data);
        expect(scene.boxes.map((box) => +box.node.entry.id)).to.have.members(
          list.map((_, index) => index + 1),
        );
        expectTidy(scene);
      });
      fc.assert(property, { seed: 5, numRuns: 60 });
    });
  }

  it('fit the focus layout at any width', () => {
    const property = fc.property(parents, fc.integer({ min: 280, max: 1920 }), (list, width) => {
      const data = build(list.map((parent, index) => row(index + 1, parent)));
      for (const focus of [data.root, data.find('1')])
        expectTidy(layOutFocus({ focus, above: 2, showingAll: new Set() }, card, width));
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });
});
