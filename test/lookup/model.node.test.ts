import { createDataService } from '../../src/data/factory/create-data-service.js';
import { expect, useSimulator } from '../support/node.js';
import { HeadlessLookup } from './saving/model/headless-lookup.js';

describe('the lookup’s model, with no DOM', () => {
  const sim = useSimulator();

  async function openCourse(options?) {
    const recordId = sim.insert('poly_course', { poly_name: 'Current' });
    const zinc = sim.insert('poly_category', { poly_name: 'Zinc' });
    const inputs = {
      orgUrl: sim.orgUrl,
      table: 'poly_course',
      relationship: 'poly_course_category',
      recordId,
    };
    const lookup = new HeadlessLookup(inputs, options);
    lookup.connect();
    await lookup.whenSettled();
    return { lookup, model: lookup.model, zinc, linked: () => sim.linked('poly_course_category', recordId) };
  }

  async function pick(model, text) {
    const { items } = await model.state.options.source.search(text, new AbortController().signal);
    model.dispatch({ type: 'pick', item: items[0] });
  }

  it('takes a pick from its own options to the server', async () => {
    const { lookup, model, zinc, linked } = await openCourse();
    await pick(model, 'Zinc');
    expect(model.state.tags.map(({ status }) => status)).to.eql(['saving']);
    await lookup.whenSettled();
    expect(model.state.tags.map(({ status }) => status)).to.eql(['saved']);
    expect(linked()).to.eql([zinc]);
  });

  it('never changes a state that it has published', async () => {
    const { lookup, model } = await openCourse();
    const serialize = (state) => JSON.stringify({ ...state, selected: [...state.selected.keys()] });
    const published = [];
    lookup.onState = (state) => published.push([state, serialize(state)]);
    await pick(model, 'Zinc');
    await lookup.whenSettled();
    model.dispatch({ type: 'remove', items: [model.state.tags[0].item] });
    await lookup.whenSettled();
    expect(new Set(published.map(([, json]) => json)).size).to.be.above(3);
    for (const [state, json] of published) expect(serialize(state)).to.equal(json);
  });

  it('gives a failure’s buttons as commands that are plain data', async () => {
    const { lookup, model, zinc, linked } = await openCourse();
    sim.addFault({ match: ({ method }) => method === 'POST', status: 400 });
    await pick(model, 'Zinc');
    await lookup.whenSettled();
    expect(linked()).to.eql([]);
    const [retry] = model.state.notices[0].buttons;
    model.dispatch(JSON.parse(JSON.stringify(retry.command)));
    await lookup.whenSettled();
    expect(linked()).to.eql([zinc]);
    expect(model.state.notices).to.eql([]);
  });

  it('says that a native N:N is not supported over a gateway that cannot write one', async () => {
    const createService = (environment) => {
      const service = createDataService(environment);
      const capabilities = { ...service.gateway.capabilities, manyToManyWrites: false };
      Object.assign(service.gateway, { capabilities });
      return service;
    };
    const { lookup, model } = await openCourse({ createService });
    expect(model.state).to.include({ links: 'failed', canAdd: false });
    expect(lookup.errors.map(({ code }) => code)).to.eql(['configuration']);
  });
});
