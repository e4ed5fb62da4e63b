import { textColumn } from '../model/columns.js';
import { ServerSchema } from '../model/server-schema.js';
import type { ColumnDefinition, Label, TableDefinition } from '../model/types.js';

import { platformSchema } from '../platform/schema.js';
import { addSampleProcess } from './process.js';
import { seedOutreach } from './outreach.js';
import { seedPeople } from './people.js';
import { ICONS } from './pictures.js';
import { seedCollege } from './college.js';
import { seedSettings } from './settings.js';

/** Parses `English|German`. */
function label(texts: string): Label {
  const [english = '', german] = texts.split('|');
  return german ? { 1033: english, 1031: german } : english;
}

const memo = (name: string): ColumnDefinition => ({ type: 'memo', displayName: label(name) });

/** Options are numbered from 1. */
const choice = (name: string, ...labels: string[]): ColumnDefinition => ({
  type: 'choice',
  displayName: label(name),
  options: labels.map((option, index) => ({ value: index + 1, label: label(option) })),
});

function defineTables(schema: ServerSchema): void {
  const define = (
    name: string,
    singular: string,
    plural: string,
    options: Partial<TableDefinition> = {},
  ): void => {
    const body = ICONS[name];
    const icon = body && `poly_/icons/${name.slice('poly_'.length)}.svg`;
    if (icon) schema.webResources.set(icon, { body, contentType: 'image/svg+xml' });
    schema.defineTable({
      name,
      displayName: label(singular),
      displayCollectionName: label(plural),
      icon,
      ...options,
    });
  };
  define('poly_topic', 'Topic|Thema', 'Topics|Themen');
  define('poly_course', 'Course|Kurs', 'Courses|Kurse', {
    connections: true,
    quickCreate: true,
    columns: {
      poly_code: textColumn(label('Code|Kürzel'), 20),
      poly_level: choice(
        'Level|Niveau',
        'Beginner|Einstieg',
        'Intermediate|Mittelstufe',
        'Advanced|Fortgeschritten',
      ),
      poly_audience: {
        ...choice('Audience|Zielgruppe', 'Students|Studierende', 'Staff|Personal', 'Public|Öffentlichkeit'),
        type: 'choices',
      },
      poly_startdate: { type: 'date', displayName: label('Start Date|Beginn') },
      poly_categoriestext: textColumn('Categories (text)', 4000),
      poly_categoriesjson: memo('Categories (JSON)'),
    },
  });
  define('poly_category', 'Category|Kategorie', 'Categories|Kategorien', {
    quickCreate: true,
    columns: {
      poly_description: memo('Description|Beschreibung'),
      poly_sortnumber: { type: 'integer', displayName: label('Sort Number|Sortiernummer') },
    },
  });
  define('poly_student', 'Student|Teilnehmer', 'Students|Teilnehmer');
  define('poly_class', 'Class|Klasse', 'Classes|Klassen', { quickCreate: true });
  const columns = { poly_note: textColumn(label('Note|Notiz'), 500) };
  define('poly_enrollment', 'Enrollment|Anmeldung', 'Enrollments|Anmeldungen', { columns });
  define('poly_configuration', 'Configuration', 'Configurations', { columns: { poly_value: memo('Value') } });
  define('poly_servicerequest', 'Service Request|Serviceanfrage', 'Service Requests|Serviceanfragen', {
    columns: {
      poly_category: choice(
        'Category|Kategorie',
        'Hardware',
        'Software',
        'Access|Zugang',
        'Facilities|Gebäude',
      ),
      poly_priority: choice('Priority|Priorität', 'Low|Niedrig', 'Normal', 'High|Hoch'),
      poly_stage: choice(
        'Stage|Phase',
        'New|Neu',
        'Assigned|Zugewiesen',
        'In Progress|In Arbeit',
        'Resolved|Gelöst',
      ),
      poly_description: memo('Description|Beschreibung'),
    },
  });
  define('poly_requestcontact', 'Request Contact', 'Request Contacts', { columns });
}

function defineRelationships(schema: ServerSchema): void {
  for (const [name, table, navigation, target, onDelete] of [
    ['poly_topic_courses', 'poly_course', 'poly_TopicId', 'poly_topic', 'RemoveLink'],
    ['poly_topic_categories', 'poly_category', 'poly_TopicId', 'poly_topic', 'RemoveLink'],
    ['poly_student_enrollments', 'poly_enrollment', 'poly_StudentId', 'poly_student', 'Cascade'],
    ['poly_class_enrollments', 'poly_enrollment', 'poly_ChosenClassId', 'poly_class', 'RemoveLink'],
    [
      'poly_servicerequest_contacts',
      'poly_requestcontact',
      'poly_ServiceRequestId',
      'poly_servicerequest',
      'Cascade',
    ],
    ['poly_contact_requests', 'poly_requestcontact', 'poly_ContactId', 'contact', 'RemoveLink'],
  ] as const)
    schema.defineLookup({ name, table, column: navigation.toLowerCase(), navigation, target, onDelete });
  schema.defineManyToMany({
    name: 'poly_course_category',
    table1: 'poly_course',
    table2: 'poly_category',
    intersect: 'poly_course_categorylink',
  });
  schema.defineManyToMany({ name: 'poly_course_prerequisite', table1: 'poly_course', table2: 'poly_course' });
}

let shared: ServerSchema | undefined;

/** The sample environment: a college, with its courses, students, staff and customers. */
export function sampleSchema(): ServerSchema {
  if (shared) return shared;
  const schema = new ServerSchema(platformSchema());
  defineTables(schema);
  defineRelationships(schema);
  seedPeople(schema);
  seedCollege(schema);
  seedOutreach(schema);
  seedSettings(schema);
  addSampleProcess(schema);
  shared = schema;
  return schema;
}
