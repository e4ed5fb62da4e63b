// Runs in a browser: in Node this client bypasses fetch and opens real sockets.
import { expect } from '@open-wc/testing';
import { DynamicsWebApi } from 'dynamics-web-api';
import { useSimulator } from '../support/simulator.js';
import { UNKNOWN_ID } from './client.js';

describe('the simulator with dynamics-web-api, a client made for real environments', () => {
  const sim = useSimulator();

  const client = () => new DynamicsWebApi({ serverUrl: `${sim.orgUrl}/`, dataApi: { version: '9.2' } });

  it('pages FetchXML and OData to the end', async () => {
    const fetchXml =
      '<fetch count="40"><entity name="poly_category"><order attribute="poly_sortnumber"/></entity></fetch>';
    expect(
      (await client().fetchAll({ collection: 'poly_categories', fetchXml, includeAnnotations: '*' })).value,
    ).to.have.length(300);
    expect(
      (await client().retrieveAll({ collection: 'poly_categories', maxPageSize: 70 })).value,
    ).to.have.length(300);
  });

  it('runs a batch, and reports a failed one', async () => {
    const api = client();
    const [{ poly_categoryid: category }] = sim.rows('poly_category');
    const course = await api.create({ collection: 'poly_courses', data: { poly_name: 'Contracts' } });
    api.startBatch();
    api.associate({
      collection: 'poly_courses',
      primaryKey: course,
      relationshipName: 'poly_course_category',
      relatedCollection: 'poly_categories',
      relatedKey: category,
    });
    api.update({ collection: 'poly_courses', key: course, data: { poly_code: 'LAW-101' } });
    api.retrieve({
      collection: 'poly_courses',
      key: course,
      expand: [{ property: 'poly_course_category', select: ['poly_name'] }],
    });
    const row = (await api.executeBatch())[2];
    expect([row.poly_code, row.poly_course_category[0].poly_name]).to.eql(['LAW-101', 'Ceramics']);
    api.startBatch();
    api.deleteRecord({ collection: 'poly_courses', key: UNKNOWN_ID });
    expect((await api.executeBatch().catch((errors) => errors))[0].status).to.equal(404);
  });

  it('reads metadata and calls functions', async () => {
    const level = await client().retrieveAttribute({
      entityKey: "LogicalName='poly_course'",
      attributeKey: "LogicalName='poly_level'",
      castType: 'Microsoft.Dynamics.CRM.PicklistAttributeMetadata',
      expand: [{ property: 'OptionSet' }],
    });
    expect(level.OptionSet.Options).to.have.length(3);
    expect((await client().callFunction('WhoAmI')).UserId).to.equal(sim.userId);
  });
});
