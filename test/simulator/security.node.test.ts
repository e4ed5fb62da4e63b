import { expect } from '../support/node.js';
import { query, useClient } from './client.js';

describe('security in the simulator', () => {
  const { sim, send, get, read, fetchXml, fetchRows, idOf } = useClient();
  const call = (name) => read(`systemusers(${sim.userId})/Microsoft.Dynamics.CRM.${name}`);
  const JOIN = '<link-entity name="poly_class" from="poly_classid" to="poly_chosenclassid"/>';

  it('names each privilege that a junction row takes', async () => {
    const body = {
      'poly_StudentId@odata.bind': `/poly_students(${idOf('poly_student')})`,
      'poly_ChosenClassId@odata.bind': `/poly_classes(${idOf('poly_class')})`,
    };
    for (const [table, privilege] of [
      ['poly_enrollment', 'Create'],
      ['poly_enrollment', 'Append'],
      ['poly_student', 'AppendTo'],
      ['poly_class', 'AppendTo'],
    ] as const) {
      sim.deny(table, privilege);
      const { code, text } = await send('POST', 'poly_enrollments', body);
      expect(code).to.equal('0x80040220');
      expect(text).to.include(`prv${privilege}${table} `);
      sim.allowAll();
    }
  });

  it('refuses an unreadable table, also in a join or an expand', async () => {
    sim.deny('poly_class', 'Read');
    expect((await get('poly_classes')).status).to.equal(403);
    expect((await get('poly_enrollments?$expand=poly_ChosenClassId')).status).to.equal(403);
    expect((await fetchXml('poly_enrollments', query('poly_enrollment', JOIN))).status).to.equal(403);
  });

  it('hides an unreadable row, but not the rows that point at it', async () => {
    sim.denyRow('poly_class', idOf('poly_class'));
    expect((await get(`poly_classes(${idOf('poly_class')})`)).code).to.equal('0x80048306');
    expect((await read('poly_classes')).value).to.have.length(59);
    expect(await fetchRows('poly_enrollments', query('poly_enrollment'))).to.have.length(15);
    expect(await fetchRows('poly_enrollments', query('poly_enrollment', JOIN))).to.have.length(14);
  });

  it('tells the caller what they may do', async () => {
    sim.deny('contact', 'Append');
    sim.denyRow('poly_course', idOf('poly_course'), 'Create', 'Write', 'Delete', 'Assign', 'Share', 'Append');
    const target = `{'@odata.id':'poly_courses(${idOf('poly_course')})'}`;
    expect((await call(`RetrievePrincipalAccess(Target=@t)?@t=${target}`)).AccessRights).to.equal(
      'ReadAccess, AppendToAccess',
    );
    const names = ({ RolePrivileges }) => RolePrivileges.map(({ PrivilegeName }) => PrivilegeName);
    expect(names(await call('RetrieveUserPrivileges()')))
      .to.include('prvReadUser')
      .and.not.include('prvAppendContact');
    const asked =
      'RetrieveUserSetOfPrivilegesByNames(PrivilegeNames=@p)?@p=["prvAppendContact","prvAppendToContact"]';
    expect(names(await call(asked))).to.eql(['prvAppendToContact']);
  });

  it('knows the roles of a user and of their teams', async () => {
    const user = await read(
      `systemusers(${sim.userId})?$expand=systemuserroles_association,teammembership_association($expand=teamroles_association)`,
    );
    expect(user.systemuserroles_association.map(({ name }) => name)).to.have.members([
      'System Administrator',
      'Basic User',
    ]);
    expect(user.teammembership_association[0].teamroles_association[0].name).to.equal('Course Manager');
  });

  it('takes only its token, once it has one', async () => {
    sim.token = 'fresh';
    const statusWith = async (headers) => (await get('WhoAmI', headers)).status;
    expect([
      await statusWith({}),
      await statusWith({ Authorization: 'Bearer old' }),
      await statusWith({ Authorization: 'Bearer fresh' }),
    ]).to.eql([401, 401, 200]);
  });
});
