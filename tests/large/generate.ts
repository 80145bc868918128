// Made-up records of about 1 KB a resource, written without holding them.
import { randomBytes } from 'node:crypto';
import { closeSync, openSync, writeSync } from 'node:fs';
import { uuid } from '../support/resources';

const RECORD_SIZE = 400;
const VISIT_SIZE = 20;

const concept = (system, code, display) => ({ coding: [{ system, code, display }], text: display });
const narrative = (number) => ({
  status: 'generated',
  div: `<div xmlns="http://www.w3.org/1999/xhtml"><p>Entry ${number} of a made-up record, taken at the clinic.</p></div>`,
});

/** Each record is a Patient, then Encounters that are each followed by their Observations. */
function resourceAt(number, refer) {
  const common = { id: uuid(number), text: narrative(number) };
  const first = number - (number % RECORD_SIZE);
  if (number === first) {
    const identifier = [{ system: 'https://example.org/mrn', value: String(number) }];
    const name = [{ family: `Muñoz${number}`, given: ['Zoë'] }];
    return {
      resourceType: 'Patient',
      ...common,
      identifier,
      name,
      gender: 'female',
      birthDate: '1970-01-01',
    };
  }
  const subject = { reference: refer('Patient', uuid(first)) };
  const visit = number - ((number - first - 1) % VISIT_SIZE);
  const time = new Date(1.5e12 + number * 60_000).toISOString();
  if (number === visit) {
    const kind = { system: 'http://terminology.hl7.org/CodeSystem/v3-ActCode', code: 'AMB' };
    return {
      resourceType: 'Encounter',
      ...common,
      status: 'finished',
      class: kind,
      subject,
      period: { start: time },
    };
  }
  return {
    resourceType: 'Observation',
    ...common,
    status: 'final',
    category: [
      concept('http://terminology.hl7.org/CodeSystem/observation-category', 'vital-signs', 'Vital signs'),
    ],
    code: concept('http://loinc.org', '29463-7', 'Body weight'),
    subject,
    encounter: { reference: refer('Encounter', uuid(visit)) },
    effectiveDateTime: time,
    issued: time,
    valueQuantity: {
      value: 50 + (number % 400) / 8,
      unit: 'kg',
      system: 'http://unitsofmeasure.org',
      code: 'kg',
    },
  };
}

/** Gives the number of items written. */
function write(path, bytes, [head, separator, tail], itemAt) {
  const file = openSync(path, 'w');
  let [count, written] = [0, writeSync(file, head)];
  while (written < bytes) {
    const items = Array.from({ length: RECORD_SIZE }, (_, index) => JSON.stringify(itemAt(count + index)));
    written += writeSync(file, (count > 0 ? separator : '') + items.join(separator));
    count += RECORD_SIZE;
  }
  writeSync(file, tail);
  closeSync(file);
  return count;
}

export function writeNdjson(path, bytes) {
  return write(path, bytes, ['', '\n', '\n'], (number) => resourceAt(number, (type, id) => `${type}/${id}`));
}

/** On one line. With its type after its entries, a reader cannot know that it is no history until the end. */
export function writeBundle(path, bytes, isTypeLast = false) {
  const type = '"resourceType":"Bundle","type":"transaction"';
  return write(
    path,
    bytes,
    isTypeLast ? ['{"entry":[', ',', `],${type}}`] : [`{${type},"entry":[`, ',', ']}'],
    (number) => {
      const resource = resourceAt(number, (_, id) => `urn:uuid:${id}`);
      return {
        fullUrl: `urn:uuid:${resource.id}`,
        resource,
        request: { method: 'POST', url: resource.resourceType },
      };
    },
  );
}

export function writeBinary(path, bytes) {
  const data = randomBytes(bytes).toString('base64');
  const binary = { resourceType: 'Binary', id: 'scan', contentType: 'application/pdf', data };
  const patient = { resourceType: 'Patient', id: 'p', photo: [{ url: 'Binary/scan' }] };
  const file = openSync(path, 'w');
  writeSync(
    file,
    JSON.stringify({
      resourceType: 'Bundle',
      type: 'collection',
      entry: [{ resource: patient }, { resource: binary }],
    }),
  );
  closeSync(file);
  return 2;
}
