import type { Schema } from '../model/schema.js';
import type { StoredRow } from '../model/types.js';
import { mirrorOf } from '../write/connections.js';
import { person } from './people.js';
import { INACTIVE, choose, sampleId, seedLinks, seedRows, times } from './seeding.js';
import { COURSES, LEVELS, TOPICS } from './words.js';

const SUBJECTS = TOPICS.flatMap(({ subjects }, topic) => subjects.map((name) => ({ name, topic })));
const CATEGORIES_PER_TOPIC = (SUBJECTS.length / TOPICS.length) * LEVELS.length;

/** For the first courses, the categories of their own topic that they are linked to. */
const COURSE_CATEGORIES = times(6, (course) =>
  [0, 6, 12].slice(0, 3 - (course % 2)).map((offset) => course * CATEGORIES_PER_TOPIC + offset),
);

function category(index: number): StoredRow {
  const { name, topic } = SUBJECTS[Math.floor(index / LEVELS.length)] as (typeof SUBJECTS)[0];
  const [ending, opening] = LEVELS[index % LEVELS.length] as (typeof LEVELS)[0];
  return {
    poly_name: name + ending,
    poly_description: index % 15 === 14 ? null : `${opening} ${name}.`,
    poly_sortnumber: (index + 1) * 10,
    poly_topicid: sampleId('poly_topic', topic),
    ...(index % CATEGORIES_PER_TOPIC === CATEGORIES_PER_TOPIC - 1 && INACTIVE),
  };
}

function course(name: string, index: number): StoredRow {
  const topic = index % TOPICS.length;
  const linked = COURSE_CATEGORIES[index]?.map((categoryIndex) => ({
    id: sampleId('poly_category', categoryIndex),
    name: category(categoryIndex).poly_name as string,
    etn: 'poly_category',
  }));
  return {
    poly_name: name,
    poly_code: `${TOPICS[topic]?.name.slice(0, 3).toUpperCase()}-${101 + 100 * Math.floor(index / TOPICS.length)}`,
    poly_topicid: sampleId('poly_topic', topic),
    poly_level: 1 + Math.min(2, Math.floor(index / TOPICS.length)),
    poly_audience: choose(['1', '1,2', '2,3', '1,2,3'], index),
    poly_startdate: `2027-${String(1 + (index % 12)).padStart(2, '0')}-${10 + (index % 15)}`,
    poly_categoriestext: linked?.map((item) => item.name).join(', '),
    poly_categoriesjson: linked && JSON.stringify(linked),
    ...(index % 19 === 18 && INACTIVE),
  };
}

const ROLES = ['Instructor', 'Assistant', 'Course'];

/** The first courses each have an instructor and an assistant. */
function connections(schema: Schema): StoredRow[] {
  return times(6, (index) => {
    const courseIndex = Math.floor(index / 2);
    const row = {
      connectionid: sampleId('connection', 2 * index),
      relatedconnectionid: sampleId('connection', 2 * index + 1),
      name: person(index).fullname,
      ismaster: true,
      record1id: sampleId('poly_course', courseIndex),
      'record1id@table': 'poly_course',
      record1objecttypecode: schema.table('poly_course').objectTypeCode,
      record1roleid: sampleId('connectionrole', ROLES.indexOf('Course')),
      record2id: sampleId('contact', index),
      'record2id@table': 'contact',
      record2objecttypecode: schema.table('contact').objectTypeCode,
      record2roleid: sampleId('connectionrole', index % 2),
    };
    return [row, { ...mirrorOf(row, row.relatedconnectionid), name: COURSES[courseIndex] }];
  }).flat();
}

export function seedCollege(schema: Schema): void {
  seedRows(schema, 'poly_topic', () => TOPICS.map(({ name }) => ({ poly_name: name })));
  seedRows(schema, 'poly_category', () => times(SUBJECTS.length * LEVELS.length, category));
  seedRows(schema, 'poly_course', () => COURSES.map(course));
  seedRows(schema, 'poly_student', () =>
    times(200, (index) => ({ poly_name: person(index, 11).fullname, ...(index % 40 === 39 && INACTIVE) })),
  );
  seedRows(schema, 'poly_class', () =>
    SUBJECTS.map(({ name }, index) => ({
      poly_name: `${name} – ${choose(['Monday', 'Tuesday', 'Wednesday', 'Thursday'], index)} ${choose(['morning', 'evening'], index, 1)}`,
      ...(index % 30 === 29 && INACTIVE),
    })),
  );
  seedRows(schema, 'poly_enrollment', () =>
    times(15, (index) => ({
      poly_name: `ENR-${1001 + index}`,
      poly_studentid: sampleId('poly_student', Math.floor(index / 3)),
      poly_chosenclassid: sampleId('poly_class', (index * 7) % 29),
      poly_note: ['Paid in full', null, 'Needs step-free access'][index % 3],
    })),
  );
  seedLinks(schema, 'poly_course_category', COURSE_CATEGORIES);
  seedLinks(schema, 'poly_course_prerequisite', { 0: [9], 2: [9, 14], 12: [0], 21: [9], 33: [21] });
  seedRows(schema, 'connectionrole', () => ROLES.map((name) => ({ name })));
  seedLinks(schema, 'connectionroleassociation_association', { 0: [2], 1: [2], 2: [0, 1] });
  seedRows(schema, 'connection', () => connections(schema));
  seedRows(schema, 'poly_servicerequest', () => [
    {
      poly_name: 'Projector in room 4 shows no picture',
      poly_category: 1,
      poly_priority: 3,
      poly_stage: 2,
      poly_description: 'It powers on, but no input is found.',
    },
    { poly_name: 'Access to the course archive', poly_category: 3, poly_priority: 2, poly_stage: 1 },
  ]);
  seedRows(schema, 'poly_requestcontact', () => [
    {
      poly_servicerequestid: sampleId('poly_servicerequest', 0),
      poly_contactid: sampleId('contact', 0),
      poly_note: 'Reported the fault',
    },
  ]);
}
