// Packs the controls and the playground as a Dataverse solution. The layout is that of the zips which Microsoft's tools make.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { fromRoot } from './paths.mjs';
import { kitVersion } from './pcf.mjs';
import { xml, XML_DECLARATION } from './xml.mjs';

const NAME = 'PolyKit';
/** Part of each control's name on every form that uses it, so it can never change. */
const PREFIX = 'polykit';
const OPTION_VALUE_PREFIX = 76595;
const CUSTOM_CONTROL = 66;
const WEB_RESOURCE = 61;
const WEB_RESOURCE_TYPES = { html: 1, css: 2, js: 3 };
const LCID = 1033;
const XSI = { 'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance' };
const BINARY = 'application/octet-stream';
/** A zip holds local time, so this gives the same bytes in every time zone. */
const FILE_TIME = new Date(2020, 0, 1, 12);

const words = (text) => text.trim().split(/\s+/);
const ADDRESS_FIELDS =
  words(`City County Country Fax FreightTermsCode ImportSequenceNumber Latitude Line1 Line2
  Line3 Longitude Name PostalCode PostOfficeBox PrimaryContactName ShippingMethodCode StateOrProvince Telephone1
  Telephone2 Telephone3 TimeZoneRuleVersionNumber UPSZone UTCOffset UTCConversionTimeZoneCode`);
const EMPTY_SECTIONS = words(`Entities Roles Workflows FieldSecurityProfiles Templates EntityMaps
  EntityRelationships OrganizationSettings optionsets`);

const element = (name, content) => xml(name, {}, content);
const nil = (name) => xml(name, { 'xsi:nil': 'true' });
const localized = (name, description) =>
  element(`${name}s`, [xml(name, { description, languagecode: LCID })]);
const manifestOf = (schemaName) => `/Controls/${schemaName}/ControlManifest.xml`;

/** Its id comes from its name, so that each version of the solution updates the same web resource. */
function describeWebResource([path, text]) {
  const name = `${PREFIX}_/${path}`;
  const hash = createHash('sha256').update(name).digest('hex');
  const id = hash.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
  const file = `/WebResources/${name.replace(/[/.]/g, '')}${id.toUpperCase()}`;
  return { name, id, file, text, type: WEB_RESOURCE_TYPES[path.split('.').at(-1)] };
}

function webResourceXml({ name, id, file, type }) {
  const fields = {
    WebResourceId: `{${id}}`,
    Name: name,
    DisplayName: name,
    WebResourceType: type,
    IntroducedVersion: '1.0.0.0',
    IsEnabledForMobileClient: 0,
    IsAvailableForMobileOffline: 0,
    IsCustomizable: 1,
    CanBeDeleted: 1,
    IsHidden: 0,
    FileName: file,
  };
  return element(
    'WebResource',
    Object.entries(fields).map(([field, value]) => element(field, value)),
  );
}

function address(number) {
  const fields = ADDRESS_FIELDS.map((name) => (name === 'ShippingMethodCode' ? element(name, 1) : nil(name)));
  return element('Address', [element('AddressNumber', number), element('AddressTypeCode', 1), ...fields]);
}

function solutionXml(schemaNames, resources, managed) {
  const { description } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  const names = [
    element('UniqueName', NAME),
    localized('LocalizedName', NAME),
    localized('Description', description),
  ];
  const publisher = [
    ...names,
    nil('EMailAddress'),
    nil('SupportingWebsiteUrl'),
    element('CustomizationPrefix', PREFIX),
    element('CustomizationOptionValuePrefix', OPTION_VALUE_PREFIX),
    element('Addresses', [address(1), address(2)]),
  ];
  const component = (type, schemaName) => xml('RootComponent', { type, schemaName, behavior: 0 });
  const components = [
    ...resources.map(({ name }) => component(WEB_RESOURCE, name)),
    ...schemaNames.map((name) => component(CUSTOM_CONTROL, name)),
  ];
  const format = {
    version: '9.1.0.643',
    SolutionPackageVersion: '9.1',
    languagecode: LCID,
    generatedBy: 'CrmLive',
  };
  return xml('ImportExportXml', { ...format, ...XSI }, [
    element('SolutionManifest', [
      ...names,
      element('Version', kitVersion()),
      element('Managed', Number(managed)),
      element('Publisher', publisher),
      element('RootComponents', components),
      xml('MissingDependencies'),
    ]),
  ]);
}

function customizationsXml(schemaNames, resources) {
  const control = (name) =>
    element('CustomControl', [element('Name', name), element('FileName', manifestOf(name))]);
  return xml('ImportExportXml', XSI, [
    ...EMPTY_SECTIONS.map((name) => xml(name)),
    element('WebResources', resources.map(webResourceXml)),
    element('CustomControls', schemaNames.map(control)),
    xml('SolutionPluginAssemblies'),
    xml('EntityDataProviders'),
    // Only English: the controls' translations are files of theirs, not labels of the solution.
    element('Languages', [element('Language', LCID)]),
  ]);
}

function contentTypesXml(schemaNames, resources) {
  const types = Object.entries({ xml: 'text/xml', js: BINARY, resx: BINARY });
  return xml('Types', { xmlns: 'http://schemas.openxmlformats.org/package/2006/content-types' }, [
    ...types.map(([Extension, ContentType]) => xml('Default', { Extension, ContentType })),
    ...[...resources.map(({ file }) => file), ...schemaNames.map(manifestOf)].map((PartName) =>
      xml('Override', { PartName, ContentType: BINARY }),
    ),
  ]);
}

/** The zip's bytes, which depend on nothing but the arguments and package.json. `webResources` are texts by path. */
export function packSolution(controls, webResources, managed) {
  const resources = Object.entries(webResources).map(describeWebResource);
  const schemaNames = controls.map(({ namespace, name }) => `${PREFIX}_${namespace}.${name}`);
  const entries = [
    ['[Content_Types].xml', XML_DECLARATION + contentTypesXml(schemaNames, resources)],
    ['solution.xml', XML_DECLARATION + solutionXml(schemaNames, resources, managed)],
    ['customizations.xml', XML_DECLARATION + customizationsXml(schemaNames, resources)],
    ...resources.map(({ file, text }) => [file.slice(1), text]),
    ...controls.flatMap(({ files }, index) =>
      Object.entries(files).map(([path, text]) => [`Controls/${schemaNames[index]}/${path}`, text]),
    ),
  ];
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [path, strToU8(text)])), {
    mtime: FILE_TIME,
  });
}

export function writeSolutions(controls, webResources) {
  writeFileSync(fromRoot(`dist/${NAME}.zip`), packSolution(controls, webResources, false));
  writeFileSync(fromRoot(`dist/${NAME}_managed.zip`), packSolution(controls, webResources, true));
}
