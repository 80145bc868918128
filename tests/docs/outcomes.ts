// What each example of the manual must bring about. The expected records are worked out from the source, without the engine.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { demoData } from '../../tools/sandbox/demo-data';
import { readFolder } from '../command/support';
import { filesInZip } from '../support/downloads';
import { patientOf, resourcesOn } from './world';

const [DIABETES, FIRST_PATIENT] = ['44054006', 'Patient/patient-1'];

const countOn = (server, type) => resourcesOn(server, type).length;
const namesOn = (server) => resourcesOn(server, 'Patient').map(({ name }) => name[0].family);
const textOn = (server) => [...server.dump().values()].join();
const textInZip = ({ ferry }, name) => [...filesInZip(readFileSync(ferry.path(name))).values()].join();
const countIn = (text, type) => text.match(new RegExp(`"resourceType": ?"${type}"`, 'g'))?.length ?? 0;
const jsonIn = ({ ferry }, name) => JSON.parse(readFileSync(ferry.path(name), 'utf8'));

const everyone = (source) => resourcesOn(source, 'Patient').map(patientOf);
const diabetics = (source) =>
  resourcesOn(source, 'Condition')
    .filter(({ code }) => code.coding[0].code === DIABETES)
    .map(patientOf);

/** The target holds these patients' records, once, and nobody else's. */
function expectRecords({ source, target }, patients, leftOut = []) {
  expect(patients).not.toEqual([]);
  for (const type of ['Patient', 'Encounter', 'Condition', 'Observation', 'DocumentReference']) {
    const theirs = resourcesOn(source, type).filter((one) => patients.includes(patientOf(one)));
    expect(countOn(target, type), type).toBe(leftOut.includes(type) ? 0 : theirs.length);
  }
}

const hasAll = (type) => (world) => expect(countOn(world.target, type)).toBe(countOn(world.source, type));
const hasEverything = ({ source, target }) => expect(target.dump().size).toBe(source.dump().size);
const isVerified = ({ stdout, target }) => {
  const copies = [...target.dump().keys()].filter((address) => !address.includes('/own-'));
  expect(stdout).toContain(`Verified. The target has ${copies.length} resources`);
};

const zipHas = (name, type, count) => (world) =>
  expect(countIn(textInZip(world, name), type)).toBe(count ?? countOn(world.source, type));

const isDeidentified = (name) => (world) => {
  zipHas(name, 'Patient', 3)(world);
  expect(namesOn(world.source).filter((family) => textInZip(world, name).includes(family))).toEqual([]);
};

const isFixture = (patients, perType) => (world) => {
  zipHas('fixture.zip', 'Patient', patients)(world);
  const observations = countIn(textInZip(world, 'fixture.zip'), 'Observation');
  const all = resourcesOn(world.source, 'Observation').filter((one) =>
    everyone(world.source).slice(0, patients).includes(patientOf(one)),
  );
  expect(observations).toBeGreaterThanOrEqual(patients * perType);
  expect(observations).toBeLessThan(all.length);
};

const OWN_PATIENTS = 3;

/** By page: what its examples find, beyond the usual. */
export const BEFORE = {
  // Its limit of 100 needs more Conditions than that.
  'docs/command.md': ({ source }) => source.seed(demoData()),
  'docs/migration.md': ({ source, target }) =>
    target.seed(
      resourcesOn(source, 'Patient')
        .slice(0, OWN_PATIENTS)
        .map(({ resourceType, identifier, name, birthDate }, index) => {
          return { resourceType, id: `own-${index}`, identifier, name, birthDate };
        }),
    ),
};

/** By page: a part of each example's text, and the check that follows that example. */
export const OUTCOMES = {
  'docs/research-cohort.md': {
    'ferry copy'(world) {
      expectRecords(world, diabetics(world.source));
      expect(namesOn(world.source).filter((family) => textOn(world.target).includes(family))).toEqual([]);
    },
    'ferry disclosure'(world) {
      const listed = jsonIn(world, 'disclosure.json').patients.map(({ reference }) => reference);
      expect(listed.sort()).toEqual(everyone(world.target).sort());
    },
    'ferry trace'({ source, stdout }) {
      const shown = resourcesOn(source, 'Patient').filter(({ identifier }) =>
        stdout.includes(identifier[0].value),
      );
      expect(shown).toHaveLength(1);
      expect(diabetics(source)).toContain(patientOf(shown[0]));
    },
    'ferry withdraw'(world) {
      const others = diabetics(world.source).filter((patient) => patient !== FIRST_PATIENT);
      expect(others).not.toEqual(diabetics(world.source));
      expectRecords(world, others);
    },
  },
  'docs/migration.md': {
    'ferry sync'(world) {
      expectRecords(world, everyone(world.source));
      expect(resourcesOn(world.target, 'Condition').map(patientOf)).toContain('Patient/own-0');
    },
    'ferry verify': isVerified,
    'ferry undo': ({ target }) => expect(target.dump().size).toBe(OWN_PATIENTS),
  },
  'docs/test-data.md': {
    'ferry copy': isFixture(5, 2),
    'ferry run'({ source, target }) {
      expect(everyone(target).sort()).toEqual(everyone(source).slice(0, 5));
      expect(countOn(target, 'ValueSet')).toBe(2);
      const [before, after] = [source, target].map((server) => JSON.parse(server.dump().get(FIRST_PATIENT)));
      expect(Date.parse(after.birthDate)).toBeGreaterThan(Date.parse(before.birthDate));
    },
  },
  'docs/hand-over.md': {
    'ferry copy'(world) {
      expectRecords(world, [FIRST_PATIENT], ['DocumentReference']);
      expect(countOn(world.target, 'Binary')).toBe(0);
    },
  },
  'docs/sources.md': {
    $export: zipHas('export.zip', 'Observation'),
    '--data-set': hasEverything,
    '--per-type': isFixture(3, 3),
  },
  'docs/targets.md': {
    '--match': hasAll('Patient'),
    '--shard 1/2'({ source, target }) {
      expect(countOn(target, 'Condition')).toBeGreaterThan(0);
      expect(countOn(target, 'Condition')).toBeLessThan(countOn(source, 'Condition'));
    },
    '--shard 2/2': hasAll('Condition'),
    'out.zip': zipHas('out.zip', 'Patient'),
    'out/'({ source, ferry }) {
      const text = readFolder(ferry.path('out')).flatMap((files) => files.map((file) => file.text));
      expect(countIn(text.join(), 'Patient')).toBe(countOn(source, 'Patient'));
    },
  },
  'docs/deidentify.md': {
    'research.zip': isDeidentified('research.zip'),
    'study.zip': isDeidentified('study.zip'),
    'ferry disclosure': (world) => expect(jsonIn(world, 'record.json').patients).toHaveLength(3),
  },
  'docs/sign-in.md': {
    'ferry key'(world) {
      const [{ n, x, d }] = jsonIn(world, 'jwks.json').keys;
      expect(d).toBeUndefined();
      expect(readFileSync(world.ferry.path('private.jwk'), 'utf8')).toContain(n ?? x);
    },
  },
  'docs/guarantees.md': {
    'ferry copy': hasAll('Condition'),
    'ferry verify': isVerified,
    'ferry undo': ({ target }) => expect(target.dump().size).toBe(0),
  },
  'docs/your-data.md': {
    'ferry copy': hasEverything,
    'ferry backup': ({ ferry }) =>
      expect(readFileSync(ferry.path('ferry.backup'), 'latin1')).toMatch(/^FERRYBAK/),
  },
  'docs/command.md': {
    '--limit 100': ({ target }) => expect(countOn(target, 'Condition')).toBe(100),
    'ferry verify': isVerified,
    'ferry run'({ source, target }) {
      const copies = resourcesOn(target, 'Condition').filter(({ code }) => code.coding[0].code === DIABETES);
      expect(copies).toHaveLength(diabetics(source).length);
      expect(countOn(target, 'MedicationRequest')).toBeGreaterThan(0);
      expect(countOn(target, 'DocumentReference')).toBe(0);
    },
    'transfer(': hasAll('Group'),
  },
};
