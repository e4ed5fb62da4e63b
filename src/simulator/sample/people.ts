import { idSeries, stableId } from '../model/ids.js';
import type { Schema } from '../model/schema.js';
import { BUSINESS_UNIT_ID, DEFAULT_USER_ID } from '../model/security.js';
import type { StoredRow } from '../model/types.js';
import { maskingRows } from '../platform/masking.js';
import { portrait } from './pictures.js';
import { CREATED_TIMES, INACTIVE, choose, sampleId, seedLinks, seedRows, times } from './seeding.js';
import {
  CITIES,
  COMPANY_NAMES,
  COMPANY_UNITS,
  DEPARTMENTS,
  FIRST_NAMES,
  JOB_TITLES,
  LAST_NAMES,
  OTHER_NAMES,
} from './words.js';

const CONTACTS = 100_000;
const USERS = 5000;
const ACCOUNTS = COMPANY_NAMES.length * COMPANY_UNITS.length;

const withSlug = (name: string): [string, string] => [
  name,
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, ''),
];
const FIRST = FIRST_NAMES.map(withSlug);
const LAST = LAST_NAMES.map(withSlug);

type Person = Record<'firstname' | 'lastname' | 'fullname' | 'email', string>;

let cachedNames: Person[][] | undefined;

/** Cached, so that contacts with the same name share strings: they take less memory and are faster to search. */
function everyName(): Person[][] {
  cachedNames ??= FIRST.map(([firstname, first]) =>
    LAST.map(([lastname, last]) => ({
      firstname,
      lastname,
      fullname: `${firstname} ${lastname}`,
      email: `${first}.${last}@example.com`,
    })),
  );
  return cachedNames;
}

export function person(index: number, salt = 0): Person {
  if (index % 97 === 41) {
    const fullname = choose(OTHER_NAMES, index, salt);
    const [firstname = '', lastname = ''] = fullname.split(' ');
    return { firstname, lastname, fullname, email: `member${index}@example.com` };
  }
  return choose(choose(everyName(), index, salt + 1), index, salt + 2);
}

const PHONES = times(
  400,
  (index) => `+1 ${[202, 312, 415, 617][index % 4]} 555 01${String(Math.floor(index / 4)).padStart(2, '0')}`,
);

/** Written out in full, which is several times faster for this many rows than adding the standard columns later. */
function contacts(): StoredRow[] {
  const contactId = idSeries('contact');
  const accountIds = times(ACCOUNTS, idSeries('account'));
  return times(CONTACTS, (index) => {
    const { firstname, lastname, fullname, email } = person(index);
    const createdon = choose(CREATED_TIMES, index, 3);
    const statecode = index % 50 === 49 ? 1 : 0;
    return {
      contactid: contactId(index),
      firstname,
      lastname,
      fullname,
      emailaddress1: index % 20 === 19 ? null : email,
      jobtitle: choose(JOB_TITLES, index, 4),
      telephone1: choose(PHONES, index, 5),
      address1_city: choose(CITIES, index, 6),
      parentcustomerid: index % 10 === 9 ? null : choose(accountIds, index, 7),
      entityimage: index % 3 === 0 ? portrait(index) : null,
      governmentid: index % 1000 === 500 ? `900-55-${String(index).padStart(6, '0').slice(0, 4)}` : null,
      statecode,
      statuscode: statecode + 1,
      createdon,
      modifiedon: createdon,
      createdby: DEFAULT_USER_ID,
      modifiedby: DEFAULT_USER_ID,
      ownerid: DEFAULT_USER_ID,
      owninguser: DEFAULT_USER_ID,
      owningbusinessunit: BUSINESS_UNIT_ID,
    };
  });
}

/** Everyone below the first user, level by level: each manager in turn gets a few reports. */
function users(): StoredRow[] {
  const positions = [{ level: 0, department: '' }];
  const rows: StoredRow[] = [];
  for (let manager = 0; positions.length < USERS; manager++) {
    const above = positions[manager] as (typeof positions)[0];
    const teamSizes = above.level < 2 ? [3, 4, 5] : [0, 3, 4, 5, 6, 7, 9];
    const reports = manager ? choose(teamSizes, manager) : DEPARTMENTS.length;
    for (let report = 0; report < reports && positions.length < USERS; report++) {
      const index = positions.length;
      const department = above.department || (DEPARTMENTS[report] as string);
      const { email, ...names } = person(index, 8);
      const rank = ['Vice President', 'Director', 'Manager', 'Team Lead'][above.level];
      positions.push({ level: above.level + 1, department });
      rows.push({
        systemuserid: sampleId('systemuser', index),
        ...names,
        title: `${rank ?? choose(['Analyst', 'Specialist', 'Coordinator', 'Associate'], index)}, ${department}`,
        internalemailaddress: email,
        domainname: email,
        address1_telephone1: choose(PHONES, index),
        address1_city: choose(CITIES, index, 1),
        parentsystemuserid: sampleId('systemuser', manager),
        businessunitid: BUSINESS_UNIT_ID,
        entityimage: index % 4 === 3 ? null : portrait(index),
        isdisabled: index > 1000 && index % 100 === 99,
        createdon: choose(CREATED_TIMES, index),
      });
    }
  }
  return rows;
}

/** The accounts that services sign in with. They have no manager, and their names sort before any person's. */
function applicationUsers(): StoredRow[] {
  const services =
    'Analytics Approvals Backup Catalog Connector Export Flow Forms Import Insights Portal Reporting Search Sync';
  const applications = services.split(' ').flatMap((service) =>
    ['Service', 'Worker', 'Gateway'].map((kind) => ({
      firstname: '#',
      lastname: `${service} ${kind}`,
      applicationid: stableId(`application ${service} ${kind}`),
      accessmode: 4,
    })),
  );
  const builtIn = [
    { lastname: 'INTEGRATION', accessmode: 3, isintegrationuser: true },
    { lastname: 'SYSTEM', accessmode: 4, isdisabled: true },
    { firstname: 'Support', lastname: 'User', accessmode: 3 },
  ];
  return [...applications, ...builtIn].map((user, index) => ({
    systemuserid: sampleId('systemuser', USERS + index),
    fullname: [user.firstname, user.lastname].filter(Boolean).join(' '),
    islicensed: false,
    businessunitid: BUSINESS_UNIT_ID,
    createdon: CREATED_TIMES[0],
    ...user,
  }));
}

/** As on a tenant, the applications are neither the first rows nor the last. */
function allUsers(): StoredRow[] {
  const people = users();
  return [...people.slice(0, -90), ...applicationUsers(), ...people.slice(-90)];
}

/** Each company is a group, three regions below it, and businesses below those. */
function parentUnit(unit: number): number {
  if (unit < 4) return 0;
  if (unit < 16) return 1 + (unit % 3);
  return unit - 12;
}

function account(index: number): StoredRow {
  const unit = index % COMPANY_UNITS.length;
  const group = index - unit;
  const parent = parentUnit(unit);
  return {
    name: `${COMPANY_NAMES[group / COMPANY_UNITS.length]} ${COMPANY_UNITS[unit]}`,
    accountnumber: `AC-${1001 + index}`,
    telephone1: choose(PHONES, index),
    address1_city: choose(CITIES, index),
    numberofemployees: choose([12, 40, 85, 230, 1200], index, 1),
    revenue: choose([750_000, 2_400_000, 9_800_000, 31_500_000], index, 1),
    transactioncurrencyid: sampleId('transactioncurrency', 0),
    parentaccountid: unit ? sampleId('account', group + parent) : null,
    ...(index % 60 === 59 && INACTIVE),
  };
}

export function seedPeople(schema: Schema): void {
  schema.seed('contact', contacts);
  schema.setColumns('contact', {
    governmentid: { type: 'string', displayName: 'Government', maxLength: 50, mask: /\d(?=.{4})/ },
  });
  schema.seed('attributemaskingrule', () => maskingRows(schema.table('contact')));
  schema.seed('systemuser', allUsers);
  seedRows(schema, 'account', () => times(ACCOUNTS, account));
  seedRows(schema, 'transactioncurrency', () => [
    { currencyname: 'US Dollar', isocurrencycode: 'USD', currencysymbol: '$', exchangerate: 1 },
  ]);
  seedRows(schema, 'team', () =>
    ['Course Office', 'Service Desk'].map((name) => ({
      name,
      businessunitid: BUSINESS_UNIT_ID,
      administratorid: DEFAULT_USER_ID,
    })),
  );
  seedRows(schema, 'role', () =>
    ['System Administrator', 'Basic User', 'Course Manager', 'Service Agent'].map((name, index) => ({
      name,
      parentrootroleid: sampleId('role', index),
      businessunitid: BUSINESS_UNIT_ID,
    })),
  );
  seedLinks(schema, 'systemuserroles_association', { 0: [0, 1], 1: [1], 2: [1] });
  seedLinks(schema, 'teammembership_association', { 0: [0, 1], 1: [2] });
  seedLinks(schema, 'teamroles_association', { 0: [2], 1: [3] });
}
