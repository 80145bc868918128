// A disclosure record for people. The page and the command lay out the same sections.
import { countOf } from '../../fhir/wording';
import {
  describeLeakCheck,
  describeUnruled,
  describeYearsOnly,
  DEIDENTIFY,
  LEAK_NAMES,
  LEAK_OUTCOMES,
} from '../job/deidentification-words';
import type { JobState } from '../job/job';
import { LEFT_OUT_HEADINGS, leftOutRows } from '../job/preview-words';
import { describeToToday } from '../job/shift-words';
import type { Deidentified, Disclosure } from './disclosure';
import type { Amounts, Kinds } from './sent';

export interface Section {
  title: string;
  facts?: string[][];
  lines?: string[];
  /** The first row has the headings. */
  table?: Array<Array<string | number>>;
  /** With the patients' table: the key of each row after the first. */
  patientKeys?: string[];
}

const STATES: Record<JobState, string> = {
  collecting: 'collecting',
  planned: 'waiting at its preview',
  running: 'running',
  paused: 'paused',
  done: 'done',
  'done-with-errors': 'done, with errors',
  failed: 'failed',
  cancelled: 'cancelled',
  undone: 'undone',
};
const AMOUNTS: Record<keyof Amounts, string> = {
  sent: 'Sent',
  possiblySent: 'Possibly sent',
  refused: 'Refused',
};
const IDS = {
  assigned: 'Assigned by the target',
  derived: 'Derived with a key',
  kept: "Kept: the source's own",
};

export function describeDisclosure(record: Disclosure): Section[] {
  const { limits, elements, total } = record;
  const amounts = (Object.keys(AMOUNTS) as Array<keyof Amounts>).filter(
    (key) => key === 'sent' || total[key] > 0,
  );
  const sections: Section[] = [
    { title: 'Where and when', facts: factsOf(record) },
    { title: 'Limits of this record', lines: limits },
    rulesOf(record),
    leaksOf(record),
    kindsOf(record, amounts),
    leftOutOf(record),
    patientsOf(record, amounts),
    {
      title: 'Elements',
      lines: elements?.length ? ['Values in all that the job read, whether or not it sent them.'] : [],
      table: tableOf(
        ['Element', 'Kept', 'Changed', 'Dropped'],
        elements?.map(({ path, kept, changed, dropped }) => [path, kept, changed, dropped]),
      ),
    },
  ];
  return sections.filter(({ facts, lines, table }) => facts ?? table ?? lines?.length);
}

export function describeDeidentified({ preset, digest }: Deidentified): string {
  const name = preset && DEIDENTIFY[preset].name;
  return digest === null
    ? `the preset ${name}`
    : `rules with the digest ${digest.slice(0, 12)}${name ? `, on top of ${name}` : ''}`;
}

function factsOf({
  job,
  state,
  source,
  target,
  time,
  total,
  patients,
  aboutNoPatient,
  removed,
}: Disclosure): string[][] {
  const { undo, deleted } = removed;
  const server = [
    target.url,
    target.software && `(${target.software})`,
    target.kind === 'import' && 'by $import',
  ];
  const whose = `${aboutNoPatient ? '' : 'at least '}${countOf(patients.length, 'patient')}`;
  const amounts = [
    `${countOf(total.sent, 'resource')} sent`,
    total.possiblySent > 0 && `${format(total.possiblySent)} possibly sent`,
    total.refused > 0 && `${format(total.refused)} sent and refused`,
  ];
  return [
    ['Job', `${job.id} (${job.kind}, ${STATES[state]})`],
    ['From', source.url ?? (source.files ? countOf(source.files, 'file') : 'Files')],
    [
      'To',
      target.url === null
        ? `A ${target.kind}${target.file ? `, ${target.file}` : ''}`
        : server.filter(Boolean).join(' '),
    ],
    [
      'Disclosed',
      time.sendingFrom ? `${amounts.filter(Boolean).join(', ')}, with data of ${whose}` : 'Nothing',
    ],
    time.sendingFrom
      ? [
          'Sent',
          `From ${timeOf(time.sendingFrom)}${time.sendingUntil ? ` until ${timeOf(time.sendingUntil)}` : ''}`,
        ]
      : ['Started', timeOf(time.startedAt)],
    deleted > 0 && ['Deleted', `${countOf(deleted, 'resource')} that earlier jobs had sent`],
    undo && [
      'Undo',
      `${format(undo.deleted)} deleted, ${format(undo.rolledBack)} rolled back, ${format(undo.left)} left. What was sent was disclosed all the same, and the target may keep it in its history.`,
    ],
    ['Record made', timeOf(time.recordedAt)],
  ].filter((fact) => Array.isArray(fact));
}

function rulesOf({
  deidentification: how,
  changes: { ids, shifts, toToday, tags, yearsOnly },
}: Disclosure): Section {
  const parameters = Object.entries(how?.parameters ?? {}).map(
    ([name, value]) => `${name}: ${JSON.stringify(value)}`,
  );
  const rules = how?.rules?.map(({ path, method, ...settings }, place) => {
    return [
      String(place + 1),
      path,
      method,
      Object.keys(settings).length > 0 ? JSON.stringify(settings) : '',
    ];
  });
  return {
    title: 'Rules',
    facts: [
      [
        'De-identified',
        how ? `By ${describeDeidentified(how)}` : 'No. Names and identifiers are as the source has them.',
      ],
      how && [
        'Effect',
        how.preset && !how.digest ? DEIDENTIFY[how.preset].effect : describeUnruled(how.preset),
      ],
      how?.digest && ['Digest', how.digest],
      parameters.length > 0 && ['Parameters', parameters.join(', ')],
      yearsOnly > 0 && ['Dates', describeYearsOnly(yearsOnly)],
      ...shifts.map(({ amount, unit }) => ['Shift', `Dates by ${amount} ${unit}, except those in text`]),
      toToday && ['Shift', `${describeToToday(toToday)}. Dates in text and in definitions stay`],
      ...tags.map(({ system, code }) => ['Tag', `${system}|${code}`]),
      ['Ids', IDS[ids]],
    ].filter((fact) => Array.isArray(fact)),
    table: tableOf(['Rule', 'Path', 'Method', 'Settings'], rules),
  };
}

function leaksOf({ leakCheck, deidentification }: Disclosure): Section {
  const title = 'Leak check';
  if (leakCheck.result === 'not-run')
    return {
      title,
      lines: [
        `Not run, since the job ${deidentification ? 'has not come as far as its preview' : 'does not de-identify'}.`,
      ],
    };
  const rows = leakCheck.findings.map(({ path, kind, outcome, count }) => [
    path,
    LEAK_NAMES[kind],
    LEAK_OUTCOMES[outcome],
    count,
  ]);
  return {
    title,
    lines: [describeLeakCheck(leakCheck)],
    table: tableOf(['Element', 'Found', 'Outcome', 'Resources'], rows),
  };
}

function kindsOf({ byType, total, aboutNoPatient }: Disclosure, amounts: Array<keyof Amounts>): Section {
  const rows = [...byType, { type: 'Total', ...total }].map((row) => [
    row.type,
    ...amounts.map((key) => row[key]),
  ]);
  return {
    title: 'Kinds of data',
    lines: aboutNoPatient?.byType.length
      ? [`Of these, not tied to a patient: ${listKinds(aboutNoPatient)}.`]
      : [],
    table: tableOf(['Type', ...amounts.map((key) => AMOUNTS[key])], byType.length > 0 ? rows : []),
  };
}

function leftOutOf({
  leftOut: { types, labels, counts, withdrawnPatients, cut, heldBack, skipped },
}: Disclosure): Section {
  const facts = [
    types.length > 0 && ['Excluded types', types.join(', ')],
    labels.length > 0 && ['Excluded labels', labels.join(', ')],
    withdrawnPatients > 0 && ['Withdrawn', countOf(withdrawnPatients, 'patient')],
    cut > 0 && ['Cut from the fixture', countOf(cut, 'resource')],
    heldBack > 0 && ['Held back', countOf(heldBack, 'resource')],
    skipped > 0 && ['Skipped', `${countOf(skipped, 'resource')} that the target had already`],
  ].filter((fact) => Array.isArray(fact));
  const rows = leftOutRows(counts);
  if (facts.length + rows.length === 0)
    return { title: 'Left out', lines: ['None of the resources that the job read.'] };
  return {
    title: 'Left out',
    facts,
    table: tableOf(LEFT_OUT_HEADINGS, rows),
  };
}

function patientsOf({ patients, target }: Disclosure, amounts: Array<keyof Amounts>): Section {
  const rows = patients.map((patient) => [
    patient.reference ?? 'No id there',
    listKinds(patient),
    ...amounts.map((key) => patient.total[key]),
  ]);
  return {
    title: 'Patients',
    lines: rows.length > 0 ? ['A resource about several patients counts for each.'] : [],
    table: tableOf(
      [
        target.url === null ? `In the ${target.kind}` : 'On the target',
        'Data',
        ...amounts.map((key) => AMOUNTS[key]),
      ],
      rows,
    ),
    patientKeys: patients.map(({ key }) => key),
  };
}

/** Such as `12 Observation (2 possibly), 1 Patient`. */
function listKinds({ byType }: Kinds): string {
  const describe = ({ type, sent, possiblySent, refused }: Kinds['byType'][number]): string => {
    const doubts = [
      possiblySent > 0 && `${format(possiblySent)} possibly`,
      refused > 0 && `${format(refused)} refused`,
    ].filter(Boolean);
    return `${format(sent + possiblySent + refused)} ${type}${doubts.length > 0 ? ` (${doubts.join(', ')})` : ''}`;
  };
  return byType.map(describe).join(', ');
}

function tableOf(headings: string[], rows: Section['table'] = []): Section['table'] {
  return rows.length > 0 ? [headings, ...rows] : undefined;
}

function timeOf(instant: string): string {
  return `${instant.slice(0, 10)} ${instant.slice(11, 19)} UTC`;
}

function format(count: number): string {
  return count.toLocaleString('en');
}
