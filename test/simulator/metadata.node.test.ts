import { expect } from '../support/node.js';
import { useClient } from './client.js';

const COURSE = "EntityDefinitions(LogicalName='poly_course')";
const CRM = 'Microsoft.Dynamics.CRM';

describe('metadata in the simulator', () => {
  const { sim, get, read } = useClient();

  it('describes a table, and trims its labels', async () => {
    const table = await read(
      `${COURSE}?$select=EntitySetName,DisplayCollectionName,IsConnectionsEnabled&LabelLanguages=1031`,
    );
    expect(table).to.have.all.keys(
      '@odata.context',
      'MetadataId',
      'EntitySetName',
      'DisplayCollectionName',
      'IsConnectionsEnabled',
    );
    expect(table.IsConnectionsEnabled.Value).to.equal(true);
    expect(table.DisplayCollectionName.LocalizedLabels.map(({ Label }) => Label)).to.eql(['Kurse']);
    expect(table.DisplayCollectionName.UserLocalizedLabel).to.equal(null);
    expect((await read(`EntityDefinitions(${table.MetadataId})/LogicalName`)).value).to.equal('poly_course');
  });

  it('filters on primitives, enums and managed values', async () => {
    const names = async (path) =>
      (await read(`${path}&$select=LogicalName`)).value.map(({ LogicalName }) => LogicalName);
    expect(
      await names('EntityDefinitions?$filter=IsConnectionsEnabled/Value eq true and IsCustomEntity eq true'),
    ).to.eql(['poly_course']);
    expect(await names(`${COURSE}/Attributes?$filter=AttributeType eq ${CRM}.AttributeTypeCode'Lookup'`))
      .to.include.members(['createdby', 'poly_topicid'])
      .and.not.include('ownerid');
    expect(await names(`${COURSE}/Attributes?$filter=AttributeOf eq 'poly_topicid'`)).to.eql([
      'poly_topicidname',
    ]);
  });

  it('gives the properties of a subtype by name only after a cast', async () => {
    const column = "EntityDefinitions(LogicalName='contact')/Attributes(LogicalName='parentcustomerid')";
    expect((await get(`${column}?$select=Targets`)).status).to.equal(400);
    expect((await read(`${column}/${CRM}.LookupAttributeMetadata?$select=Targets`)).Targets).to.eql([
      'account',
      'contact',
    ]);
    const filter = "?$filter=IntersectEntityName eq 'poly_course_categorylink'";
    expect((await get(`RelationshipDefinitions${filter}`)).status).to.equal(400);
    expect(
      (await read(`RelationshipDefinitions/${CRM}.ManyToManyRelationshipMetadata${filter}`)).value[0]
        .SchemaName,
    ).to.equal('poly_course_category');
  });

  it('names only entity sets and navigation properties that work', async () => {
    const { value } = await read(
      'EntityDefinitions?$filter=IsPrivate eq false&$expand=ManyToOneRelationships,OneToManyRelationships,ManyToManyRelationships',
    );
    for (const table of value.filter(({ IsIntersect }) => !IsIntersect)) {
      const names = [
        ...table.ManyToOneRelationships.map((one) => one.ReferencingEntityNavigationPropertyName).filter(
          (name) => name !== 'ownerid',
        ),
        ...table.OneToManyRelationships.filter((one) => !one.ReferencingEntity.startsWith('plat_')).map(
          (one) => one.ReferencedEntityNavigationPropertyName,
        ),
        ...table.ManyToManyRelationships.map(
          (one) => one[`Entity${one.Entity1LogicalName === table.LogicalName ? 1 : 2}NavigationPropertyName`],
        ),
      ];
      await read(`${table.EntitySetName}?$top=1`);
      // A query takes at most 15.
      while (names.length) await read(`${table.EntitySetName}?$top=1&$expand=${names.splice(0, 15)}`);
    }
  });

  it('refuses what the service refuses', async () => {
    for (const [path, status] of [
      ["EntityDefinitions(LogicalName='Poly_Course')", 404],
      ["RelationshipDefinitions(SchemaName='POLY_course_category')", 404],
      [`${COURSE}?$select=entitysetname`, 400],
      ['EntityDefinitions?$top=1', 400],
      ['EntityDefinitions?$filter=PrimaryImageAttribute/Value eq null', 400],
      ["EntityDefinitions?$filter=DisplayName eq 'Course'", 400],
      ["EntityDefinitions?$filter=startswith(LogicalName,'poly')", 501],
      [`${COURSE}?$select=IsAudited`, 400],
      ["GlobalOptionSetDefinitions?$filter=Name eq 'x'", 400],
    ])
      expect((await get(String(path))).status, String(path)).to.equal(status);
  });

  describe('by RetrieveMetadataChanges', () => {
    const is = (PropertyName, Value) => ({
      PropertyName,
      ConditionOperator: 'Equals',
      Value: { Type: 'System.String', Value },
    });
    const QUERY = {
      Criteria: {
        FilterOperator: 'Or',
        Conditions: [is('LogicalName', 'poly_course'), is('LogicalName', 'contact')],
      },
      Properties: {
        AllProperties: false,
        PropertyNames: ['PrimaryImageAttribute', 'Attributes', 'ManyToManyRelationships'],
      },
      AttributeQuery: {
        Criteria: { Conditions: [is('AttributeType', 'Picklist')] },
        Properties: { PropertyNames: ['OptionSet'] },
      },
      RelationshipQuery: { Properties: { PropertyNames: ['IntersectEntityName'] } },
      LabelQuery: { FilterLanguages: [1031] },
    };
    const path = (query, stamp = '') =>
      `RetrieveMetadataChanges(Query=@q${stamp && ',ClientVersionStamp=@v'})?@v='${stamp}'&@q=${encodeURIComponent(JSON.stringify(query))}`;

    it('gives several tables with what was asked for', async () => {
      const [contact, course] = (await read(path(QUERY))).EntityMetadata;
      expect(contact).to.include({ PrimaryImageAttribute: 'entityimage', EntitySetName: null });
      expect(course.Attributes).to.have.length(1);
      expect(course.Attributes[0]['@odata.type']).to.equal(`#${CRM}.ComplexPicklistAttributeMetadata`);
      expect(
        course.Attributes[0].OptionSet.Options[0].Label.LocalizedLabels.map(({ Label }) => Label),
      ).to.eql(['Einstieg']);
      expect(course.ManyToManyRelationships[0].IntersectEntityName).to.equal('poly_course_categorylink');
    });

    it('gives an empty delta for a current stamp, and expires it with a change', async () => {
      const again = path(QUERY, (await read(path(QUERY))).ServerVersionStamp);
      expect((await read(again)).EntityMetadata).to.eql([]);
      sim.defineTable({ name: 'kit_room' });
      expect((await get(again)).code).to.equal('0x80044352');
    });

    it('refuses a value that is not a string, and a query inside the path', async () => {
      expect((await get(path({ Criteria: { Conditions: [is('IsIntersect', true)] } }))).status).to.equal(400);
      expect(
        (await get(`RetrieveMetadataChanges(Query=${encodeURIComponent(JSON.stringify(QUERY))})`)).status,
      ).to.equal(400);
    });
  });
});
