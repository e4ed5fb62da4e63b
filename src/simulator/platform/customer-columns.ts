import { textColumn } from '../model/columns.js';
import { address, amounts, flags, numbered, ofType, readOnly, texts, type Columns } from './column-lists.js';
import { CITY, DESCRIPTION, EMAIL, IMAGE, PERSON } from './contact-columns.js';

/** What accounts and contacts both have. */
const CUSTOMER: Columns = {
  ...address(1),
  ...address(2),
  address1_city: CITY,
  emailaddress1: EMAIL,
  description: DESCRIPTION,
  ...texts(100, { emailaddress2: 'Email Address 2', emailaddress3: 'Email Address 3' }),
  ...texts(100, {
    adx_createdbyipaddress: 'Created By (IP Address)',
    adx_createdbyusername: 'Created By (User Name)',
    adx_modifiedbyipaddress: 'Modified By (IP Address)',
    adx_modifiedbyusername: 'Modified By (User Name)',
  }),
  ...texts(50, { fax: 'Fax', telephone2: 'Other Phone', telephone3: 'Telephone 3' }),
  ...texts(200, { websiteurl: 'Website', ftpsiteurl: 'FTP Site' }),
  traversedpath: textColumn('(Deprecated) Traversed Path', 1250),
  ...ofType('guid', { processid: 'Process', stageid: '(Deprecated) Process Stage' }),
  ...ofType('datetime', { lastonholdtime: 'Last On Hold Time' }),
  lastusedincampaign: {
    type: 'datetime',
    displayName: 'Last Date Included in Campaign',
    validForCreate: false,
  },
  ...ofType('integer', { teamsfollowed: 'Teams Followed' }),
  ...amounts({ creditlimit: 'Credit Limit' }),
  ...flags({
    creditonhold: 'Credit Hold',
    donotbulkemail: 'Do not allow Bulk Emails',
    donotbulkpostalmail: 'Do not allow Bulk Mails',
    donotemail: 'Do not allow Emails',
    donotfax: 'Do not allow Faxes',
    donotphone: 'Do not allow Phone Calls',
    donotpostalmail: 'Do not allow Mails',
    donotsendmm: 'Send Marketing Materials',
    followemail: 'Follow Email Activity',
    marketingonly: 'Marketing Only',
    msdyn_gdproptout: 'GDPR Optout',
    participatesinworkflow: 'Participates in Workflow',
  }),
  ...readOnly({
    ...amounts({ aging30: 'Aging 30', aging60: 'Aging 60', aging90: 'Aging 90' }),
    ...flags({ merged: 'Merged', isprivate: 'Is Private' }),
    ...ofType('integer', { onholdtime: 'On Hold Time (Minutes)' }),
    ...ofType('decimal', { exchangerate: 'Exchange Rate' }),
    ...texts(1250, { timespentbymeonemailandmeetings: 'Time Spent by me' }),
    ...ofType('guid', { entityimageid: 'Image Id' }),
  }),
  customersizecode: numbered('Customer Size'),
  paymenttermscode: numbered('Payment Terms', 'Net 30|2% 10, Net 30|Net 45|Net 60'),
  preferredappointmentdaycode: numbered(
    'Preferred Day',
    'Sunday|Monday|Tuesday|Wednesday|Thursday|Friday|Saturday',
    0,
  ),
  preferredappointmenttimecode: numbered('Preferred Time', 'Morning|Afternoon|Evening'),
  preferredcontactmethodcode: numbered('Preferred Method of Contact', 'Any|Email|Phone|Fax|Mail'),
  shippingmethodcode: numbered('Shipping Method'),
  territorycode: numbered('Territory Code'),
};

export const ACCOUNT_COLUMNS: Columns = {
  name: { ...textColumn({ 1033: 'Account Name', 1031: 'Firmenname' }, 160), required: true },
  accountnumber: textColumn('Account Number', 20),
  telephone1: textColumn('Main Phone', 50),
  entityimage: IMAGE,
  ...CUSTOMER,
  ...texts(20, { sic: 'SIC Code', stockexchange: 'Stock Exchange', tickersymbol: 'Ticker Symbol' }),
  ...texts(160, {
    yominame: 'Yomi Account Name',
    primarysatoriid: 'Primary Satori ID',
    primarytwitterid: 'Primary Twitter ID',
  }),
  ...ofType('integer', {
    numberofemployees: 'Number of Employees',
    sharesoutstanding: 'Shares Outstanding',
    msdyn_primarytimezone: 'Primary Time Zone',
  }),
  ...amounts({ revenue: 'Annual Revenue', marketcap: 'Market Capitalization' }),
  ...readOnly({
    ...amounts({ openrevenue: 'Open Revenue' }),
    ...ofType('integer', {
      opendeals: 'Open Deals',
      opendeals_state: 'Open Deals (State)',
      openrevenue_state: 'Open Revenue (State)',
    }),
    ...ofType('datetime', {
      opendeals_date: 'Open Deals (Last Updated On)',
      openrevenue_date: 'Open Revenue (Last Updated On)',
    }),
  }),
  ...texts(100, {
    msdyn_externalaccountid: 'External Account ID',
    msdyn_taxexemptnumber: 'Tax Exempt Number',
    msdyn_vendororganizationname: 'Vendor Organization Name',
  }),
  ...flags({ msdyn_taxexempt: 'Tax Exempt' }),
  ...amounts({ msdyn_travelcharge: 'Travel Charge' }),
  ...ofType('memo', { msdyn_workorderinstructions: 'Work Order Instructions' }),
  msdyn_travelchargetype: numbered('Travel Charge Type', 'Hourly|Mileage|Fixed|None', 690_970_000),
  accountcategorycode: numbered('Category', 'Preferred Customer|Standard'),
  accountclassificationcode: numbered('Classification'),
  accountratingcode: numbered('Account Rating'),
  businesstypecode: numbered('Business Type'),
  customertypecode: numbered(
    'Relationship Type',
    'Competitor|Consultant|Customer|Investor|Partner|Influencer|Press|Prospect|Reseller|Supplier|Vendor|Other',
  ),
  industrycode: numbered(
    'Industry',
    'Accounting|Agriculture|Broadcasting|Brokers|Building Supply|Business Services|Consulting|Consumer Services|' +
      'Design|Distributors|Clinics|Durable Manufacturing|Eating Places|Entertainment|Equipment Rental|Financial|' +
      'Food Processing|Inbound Processing|Repair Services|Insurance|Legal Services|Non-Durable Retail|' +
      'Outbound Services|Petrochemicals|Service Retail|Affiliations|Social Services|Trade Contractors|Real Estate|' +
      'Transportation|Utilities|Vehicle Retail|Wholesale',
  ),
  ownershipcode: numbered('Ownership', 'Public|Private|Subsidiary|Other'),
};

export const CONTACT_COLUMNS: Columns = {
  ...PERSON,
  ...address(3),
  jobtitle: textColumn({ 1033: 'Job Title', 1031: 'Position' }, 100),
  telephone1: textColumn({ 1033: 'Business Phone', 1031: 'Telefon (geschäftlich)' }, 50),
  ...CUSTOMER,
  ...texts(50, {
    mobilephone: 'Mobile Phone',
    telephone2: 'Home Phone',
    pager: 'Pager',
    assistantphone: 'Assistant Phone',
    managerphone: 'Manager Phone',
    employeeid: 'Employee',
    governmentid: 'Government',
    externaluseridentifier: 'External User Identifier',
  }),
  ...texts(100, {
    assistantname: 'Assistant',
    managername: 'Manager',
    department: 'Department',
    spousesname: 'Spouse/Partner Name',
    suffix: 'Suffix',
  }),
  ...ofType('date', { birthdate: 'Birthday', anniversary: 'Anniversary' }),
  ...ofType('integer', { numberofchildren: 'No. of Children' }),
  ...amounts({ annualincome: 'Annual Income' }),
  accountrolecode: numbered('Role', 'Decision Maker|Employee|Influencer'),
  customertypecode: numbered('Relationship Type'),
  educationcode: numbered('Education'),
  familystatuscode: numbered('Marital Status', 'Single|Married|Divorced|Widowed'),
  gendercode: numbered('Gender', 'Male|Female'),
  leadsourcecode: numbered('Lead Source'),
};
