import { expect } from '@open-wc/testing';
import { click, press, useLookups } from './harness.js';

const { sim, scene, writes } = useLookups();

const view = (inside, table = 'poly_category') => `<fetch><entity name="${table}">${inside}</entity></fetch>`;

describe('a name that can be resolved', () => {
  for (const [kind, attributes] of [
    ['many-to-many', { relationship: 'POLY_Course_Category', table: ' Poly_Course ' }],
    ['many-to-many', { relationship: 'poly_course_categorylink' }],
    ['custom', { relationship: 'poly_enrollment', relationship2: 'poly_class' }],
    ['connection', { relationship: 'poly_course_connections2', relationship2: 'CONTACT_connections1' }],
  ])
    it(`works: ${JSON.stringify(attributes)}`, async () => {
      const { ids, linked, mount } = scene(kind);
      const field = await mount(attributes);
      await field.pick('Zinc');
      expect(linked()).to.eql([ids[0]]);
      expect(field.alerts).to.equal('');
    });
});

describe('a wrong setting', () => {
  for (const [kind, attributes, ...named] of [
    ['many-to-many', { table: 'poly_corse' }, 'table', 'poly_corse', 'poly_course'],
    ['many-to-many', { table: undefined }, 'table is missing'],
    ['many-to-many', { relationship: undefined }, 'relationship is missing', 'poly_course_category'],
    ['many-to-many', { relationship: 'course_tags' }, 'relationship', 'course_tags', 'poly_course_category'],
    ['many-to-many', { 'relationship-type': 'n-n' }, 'relationship-type', 'n-n', 'many-to-many, custom'],
    [
      'connection',
      { 'relationship-type': 'many-to-many' },
      'poly_course_connections1',
      'relationship-type',
      'poly_course_category',
    ],
    ['custom', { relationship2: undefined }, 'relationship2 is missing', 'poly_class_enrollments'],
    ['custom', { relationship2: 'poly_student_enrollments' }, 'relationship2', 'poly_class_enrollments'],
    ['many-to-many', { 'record-id': '42' }, 'record-id', '42', 'GUID'],
    ['many-to-many', { 'org-url': 'contoso' }, 'org-url', 'contoso'],
    ['many-to-many', { 'org-url': '/nowhere' }, 'org-url', '/nowhere'],
    ['many-to-many', { 'text-column': 'poly_level' }, 'text-column', 'poly_level', 'poly_categoriestext'],
    ['many-to-many', { 'link-values': '{"a":1}' }, 'link-values', 'many-to-many'],
    ['custom', { 'link-values': '{"poly_nota":"x"}' }, 'link-values', 'poly_nota', 'poly_note'],
    ['custom', { 'link-values': '{poly_note}' }, 'link-values', 'JSON'],
    ['custom', { 'link-values': '{"poly_note":{"a":1}}' }, 'link-values', 'poly_note', 'String'],
    ['custom', { 'connection-role': 'Instructor' }, 'connection-role', 'custom'],
    ['connection', { 'connection-role': 'Teacher' }, 'connection-role', 'Teacher', 'Instructor'],
    ['many-to-many', { 'show-icon': 'photo' }, 'show-icon', 'photo', 'record-image'],
    ['many-to-many', { 'save-mode': 'later' }, 'save-mode', 'later', 'deferred'],
    ['many-to-many', { 'item-limit': 'three' }, 'item-limit', 'three'],
    ['many-to-many', { 'item-limit': '2', 'min-items': '3' }, 'min-items', '0 to 2'],
    ['many-to-many', { 'page-size': '9000' }, 'page-size', '5,000'],
    [
      'many-to-many',
      { 'selected-item-template': '{{ poly_nam }}' },
      'selected-item-template',
      'poly_nam',
      'poly_name',
    ],
    ['many-to-many', { 'selected-item-template': '{{#if poly_name}}' }, 'selected-item-template', '#if'],
    [
      'many-to-many',
      { 'lookup-view': '<fetch><entity name="poly_category"></fetch>' },
      'lookup-view',
      'line 1',
    ],
    ['many-to-many', { 'lookup-view': view('', 'contact') }, 'lookup-view', 'contact', 'poly_category'],
    [
      'many-to-many',
      { 'lookup-view': view('<attribute name="poly_title"/>') },
      'lookup-view',
      'poly_title',
      'poly_name',
    ],
    ['many-to-many', { value: '[{"id"' }, 'value', 'JSON'],
  ])
    it(`is named: ${JSON.stringify(attributes)}`, async () => {
      const field = await scene(kind).mount(attributes);
      for (const text of named) expect(field.alerts).to.contain(text);
      expect(field.events['poly-error'].map(({ message }) => message)).to.eql([field.alerts]);
      expect(field.all('.spinner')).to.be.empty;
      expect(field.input.placeholder).not.to.contain('Loading');
    });

  it('in a view’s template is named in the list', async () => {
    const filter =
      '<filter><condition attribute="poly_topicid" operator="eq" value="{{ poly_topic.id }}"/></filter>';
    const field = await scene().mount({ 'lookup-view': view(filter) });
    await field.open();
    for (const text of ['lookup-view', '{{ poly_topic }}', 'poly_topicid'])
      expect(field.alerts).to.contain(text);
  });

  it('in the view leaves the tags, and no unfiltered list', async () => {
    const { ids, link, mount } = scene();
    link(ids[0]);
    const field = await mount({ 'lookup-view': view('<attribute name="poly_title"/>') });
    await field.open();
    expect(field.tags).to.eql(['Zinc']);
    expect(field.options).to.be.empty;
    expect(field.listStatus).to.contain('poly_title');
  });

  it('stops all changes, and is forgotten once it is corrected', async () => {
    const { ids, link, mount } = scene();
    link(ids[0]);
    const field = await mount({ 'save-mode': 'defered' });
    expect(field.tags).to.eql(['Zinc']);
    expect(field.part('tag-remove')).not.to.exist;
    await field.element.select([ids[1]]);
    await field.element.deselect([ids[0]]);
    expect(writes()).to.be.empty;
    field.element.saveMode = 'immediate';
    await field.settled();
    expect(field.alerts).to.equal('');
    expect(field.part('tag-remove')).to.exist;
  });
});

describe('a missing privilege', () => {
  it('to read the records is named', async () => {
    sim.deny('poly_category', 'Read');
    const field = await scene().mount();
    expect(field.alerts).to.contain('You do not have the Read privilege on Category');
    expect(field.events['poly-error'][0].code).to.equal('forbidden');
    expect(field.events['poly-selection']).to.be.empty;
  });

  for (const [kind, table, privilege, sentence] of [
    ['many-to-many', 'poly_category', 'Append', 'Append privilege on Category'],
    ['many-to-many', 'poly_course', 'Append', 'Append privilege on Course'],
    ['custom', 'poly_enrollment', 'Create', 'Create privilege on Enrollment'],
    ['connection', 'contact', 'AppendTo', 'Append To privilege on Contact'],
  ])
    it(`${privilege} on ${table} stops a pick beforehand`, async () => {
      sim.deny(table, privilege);
      const field = await scene(kind).mount();
      expect(field.texts('notice').join()).to.contain(sentence);
      await field.open();
      await press('z', 'ArrowDown', 'Enter');
      expect(field.isOpen).to.be.false;
      expect(field.alerts).to.contain(sentence);
      expect(field.tags).to.be.empty;
      expect(writes()).to.be.empty;
    });

  it('to delete stops removals only', async () => {
    const { ids, link, mount } = scene('custom');
    link(ids[0]);
    sim.deny('poly_enrollment', 'Delete');
    const field = await mount();
    await field.pick('Zither');
    expect(field.tags).to.eql(['Zinc', 'Zither']);
    expect(field.part('tag-remove')).not.to.exist;
    expect(field.texts('notice').join()).to.contain('Delete privilege on Enrollment');
  });

  it('that is only met on saving is named, and no tag pretends to be saved', async () => {
    const field = await scene().mount();
    sim.deny('poly_category', 'Append');
    await field.pick('Zinc');
    expect(field.alerts).to.equal('Could not add Zinc. You do not have the Append privilege on Category.');
    expect(field.tags).to.be.empty;
  });

  it('to create hides quick create', async () => {
    sim.deny('poly_category', 'Create');
    const field = await scene().mount({ 'allow-quick-create': true });
    await field.open();
    expect(field.part('quick-create')).not.to.exist;
  });
});

describe('a read-only field', () => {
  it('changes nothing by mouse or key, and its tags still open', async () => {
    const { id, ids, link, mount } = scene();
    link(...ids);
    sim.update('poly_course', id, { poly_categoriestext: 'Zinc, Zither, Zoology', statecode: 1 });
    const field = await mount({
      readonly: true,
      'tag-action': 'open-dialog',
      'text-column': 'poly_categoriestext',
      'allow-select-all': true,
      'allow-quick-create': true,
    });
    const opened = [];
    field.element.addEventListener('poly-open-record', (event) => {
      event.preventDefault();
      opened.push(event.detail.id);
    });
    await field.open();
    await press('ArrowDown', 'z', 'Enter');
    await field.paste('Algebra\nBiology');
    await press('Backspace', 'Backspace', 'Delete', 'Enter');
    await click(field.part('tag-label'));
    await field.settled();
    expect(opened).to.eql([ids[2], ids[0]]);
    expect(field.tags).to.eql(['Zinc', 'Zither', 'Zoology']);
    expect([field.isOpen, field.part('tag-remove'), field.input.value]).to.eql([false, undefined, '']);
    expect(writes()).to.be.empty;
    expect(field.events.change).to.be.empty;
  });

  it('closes its list when it becomes so', async () => {
    const field = await scene().mount();
    await field.search('Z');
    field.element.readonly = true;
    await field.settled();
    expect([field.isOpen, field.input.value]).to.eql([false, '']);
  });
});
