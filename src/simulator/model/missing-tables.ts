// Tables that a real environment has and the simulator lacks, until a program or a solution defines them.
import { notImplemented } from './errors.js';
import { plural } from './tables.js';

const REGULAR = `activitymimeattachment activityparty activitypointer appmodule appointment asyncoperation audit
  bulkdeleteoperation calendar canvasapp connectionreference customapi customcontrol customeraddress duplicaterule email
  entity entitykey fax fieldpermission fieldsecurityprofile fileattachment importjob knowledgearticle languagelocale
  letter mailbox phonecall pluginassembly plugintracelog plugintype privilege publisher queue queueitem
  recurringappointmentmaster report savedqueryvisualization sdkmessage sdkmessagefilter sdkmessageprocessingstep
  sharepointdocumentlocation sharepointsite sitemap solution solutioncomponent stringmap subject systemform
  teamtemplate template theme timezonedefinition userform userqueryvisualization`;

/** Entity sets by logical name. */
const ENTITY_SETS = new Map([
  ...REGULAR.split(/\s+/).map((name) => [name, plural(name)] as const),
  ['principalobjectaccess', 'principalobjectaccessset'],
  ['roleprivileges', 'roleprivilegescollection'],
  ['webresource', 'webresourceset'],
]);

/** For a logical name that the schema does not have. */
export function rejectMissingTable(name: string): void {
  if (ENTITY_SETS.has(name)) throw notImplemented(`the platform's table ${name}`);
}

/** For an entity set that the schema does not have. */
export function rejectMissingEntitySet(entitySet: string): void {
  if ([...ENTITY_SETS.values()].includes(entitySet))
    throw notImplemented(`the platform's entity set ${entitySet}`);
}
