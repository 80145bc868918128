import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { copy, readAll, tar, zip } from '../../../../../tests/support/files';
import { harness } from '../../../../../tests/support/harness';
import { bundle, decimal, records, resource, to } from '../../../../../tests/support/resources';
import { parseJson } from '../../../fhir/json';
import { printTurtle } from '../../../fhir/turtle/print';
import { requireDefinitions } from '../../run/environment';

const R4 = await requireDefinitions('R4');
const FHIR = 'http://hl7.org/fhir/';
const PREFIX = `@prefix fhir: <${FHIR}> .\n`;
const ZOE = { resourceType: 'Patient', id: 'p', name: [{ text: 'Zoë' }] };
const zoe = `<http://example.org/Patient/p> a fhir:Patient; fhir:nodeRole fhir:treeRoot;
  fhir:Resource.id [ fhir:value "p" ];
  fhir:Patient.name [ fhir:index 0; fhir:HumanName.text [ fhir:value "Zoë" ] ] .\n`;
const spelledOut = (text) => text.replace(/fhir:([\w.]+)/g, `<${FHIR}$1>`);
const turtleOf = (json) => printTurtle(R4, parseJson(typeof json === 'string' ? json : JSON.stringify(json)));
const held = ({ target }) => [...target.dump().values()].map((text) => JSON.parse(text));

describe('telling Turtle', () => {
  it.each([
    ['@prefix', PREFIX + zoe],
    ['PREFIX', `PREFIX fhir: <${FHIR}>\n${zoe}`],
    ['@base', `@base <${FHIR}> .\n@prefix fhir: <> .\n${zoe}`],
    ['comments', `# {"resourceType": "Patient"}\r\n\r\n  # <a>\r\n${PREFIX}${zoe}`],
    ['more comments than the head holds', '# A licence.\n'.repeat(6000) + PREFIX + zoe],
    ['a triple', spelledOut(zoe)],
    ['a blank node', spelledOut(zoe.replace(/^\S+/, '[]'))],
    ['a byte-order mark', `\ufeff${PREFIX}${zoe}`],
    ['UTF-16', Buffer.from(`\ufeff# Zoë\n${PREFIX}${zoe}`, 'utf16le')],
    ['Windows-1252', Buffer.from(PREFIX + zoe, 'latin1')],
  ])('reads a file that starts with %s, whatever its name', async (_, content) => {
    const { resources, unreadable } = await readAll({ 'data.json': content });
    expect([resources, unreadable]).toEqual([[ZOE], []]);
  });

  it('reads it in archives, and lists the RDF beside it that is no resource', async () => {
    const ontology = `${PREFIX}@prefix owl: <http://www.w3.org/2002/07/owl#> .
      fhir:Patient a owl:Class . fhir:treeRoot a owl:NamedIndividual . fhir:nodeRole a owl:ObjectProperty .`;
    const { ferry, state, skipped } = await copy({
      'a.zip': await zip({
        'fhir.ttl': ontology,
        'patient.shex': `PREFIX fhir: <${FHIR}>\n<Patient> CLOSED { a [fhir:Patient]? }`,
        'README.md': `# Data\n\nFor example:\n\n${PREFIX}${zoe.replace('Zoë', 'Quoted')}`,
        'inner.tgz': gzipSync(await tar({ 'p.ttl': PREFIX + zoe })),
      }),
    });
    expect([state, held(ferry).map(({ name }) => name)]).toEqual(['done', [ZOE.name]]);
    expect(skipped).toEqual([
      expect.stringMatching(/fhir\.ttl.*Turtle without a FHIR resource/),
      expect.stringMatching(/patient\.shex.*a schema or query/),
      expect.stringMatching(/README\.md.*documentation/),
    ]);
  });
});

describe('what is in it', () => {
  const weight = resource('Observation/w', {
    subject: to('Patient/p0'),
    valueQuantity: { value: decimal('71.50') },
  });
  const data = [...records(2, 3), weight];
  const nested = JSON.parse(bundle(data.slice(0, 2), 'transaction'));

  it.each([
    ['a bundle', bundle(data)],
    ['a bundle in a bundle', bundle([{ resource: nested }, ...data.slice(2)])],
    [
      'a Parameters',
      { resourceType: 'Parameters', parameter: records(1).map((one) => ({ name: 'r', resource: one })) },
    ],
    ['a document', { ...nested, type: 'document' }],
    ['a List', resource('List/l', { entry: [{ item: { display: 'b' } }, { item: { display: 'a' } }] })],
  ])('gives of %s what JSON gives', async (_, json) => {
    const view = ({ entries, findings }) => [entries.map((entry) => ({ ...entry, origin: 0 })), findings];
    const text = typeof json === 'string' ? json : JSON.stringify(json);
    const expected = view(await readAll({ a: text }));
    expect(expected[0].length).toBeGreaterThan(0);
    expect(view(await readAll({ a: turtleOf(text) }))).toEqual(expected);
  });

  it('reads every resource of a file that has several', async () => {
    const { ferry, state } = await copy({ a: records(2, 2).map(turtleOf).join('') });
    expect(state).toBe('done');
    ferry.expectOnTarget(records(2, 2));
  });

  it("takes HL7's Turtle and JSON of one resource for one, and the type of a choice from the JSON", async () => {
    const extension = [{ url: 'https://example.org/kind', valueCode: 'a' }];
    const turtle = `${PREFIX}[] a fhir:Patient; fhir:nodeRole fhir:treeRoot; fhir:id [ fhir:v "p" ];
      fhir:extension ( [ fhir:url [ fhir:v "https://example.org/kind" ]; fhir:value [ fhir:v "a" ] ] ) .`;
    const json = JSON.stringify({ resourceType: 'Patient', id: 'p', extension });
    const { ferry, warning, notice } = await copy({ 'p.ttl': turtle, 'p.json': json });
    expect(held(ferry).map((patient) => patient.extension)).toEqual([extension]);
    expect(warning).toEqual([expect.stringMatching(/^p\.ttl.*Patient\.extension\.valueString.*JSON or XML/)]);
    expect(notice).toEqual([expect.stringMatching(/^p\.ttl.*form of R5.*read as R4/)]);
  });
});

describe('broken Turtle', () => {
  const flag = JSON.stringify(resource('Flag/f', { subject: to('Patient/p') }));
  const namesake = JSON.stringify(resource('Patient/p'));
  const whole = gzipSync(PREFIX + zoe, { level: 0 });

  it.each([
    ['a missing bracket', PREFIX + zoe.replace('] ] .', '] .'), /not well-formed Turtle.*line 4/],
    ['a damaged start', `refix xsd: <x> .\n${PREFIX}${zoe}`, /not well-formed Turtle.*line 1/],
    ['an unknown element', PREFIX + zoe.replace('Name.text', 'Name.txt'), /HumanName\.txt.*line 4/],
    ['a cut-off gzip', whole.subarray(0, -8), /Nothing of it is read/],
    [
      'bytes of another encoding',
      Buffer.concat([Buffer.from(`# 李\n${PREFIX}`), Buffer.from(zoe, 'latin1')]),
      /bytes that are not UTF-8.*line 3/,
    ],
  ])('names %s, and binds no reference to a namesake of what is lost', async (_, content, cause) => {
    const { ferry, state, unreadable } = await copy({ 'a.ttl': content, 'b.json': flag, 'c.json': namesake });
    expect([state, unreadable]).toEqual(['done-with-errors', [expect.stringMatching(cause)]]);
    expect(held(ferry).map(({ resourceType, name }) => [resourceType, name])).toEqual([
      ['Patient', undefined],
    ]);
  });

  it('loses only the entry that cannot be read', async () => {
    const data = [resource('Patient/a', { active: true }), resource('Patient/b')];
    const { ferry, unreadable } = await copy({ a: turtleOf(bundle(data)).replace('.active', '.awake') });
    expect(unreadable).toEqual([expect.stringMatching(/^a, entry 1.*Patient\.awake.*line \d+/)]);
    ferry.expectOnTarget(data.slice(1));
  });

  it('refuses a file that is too large to hold', async () => {
    const content = new Blob([PREFIX, ...Array(201).fill(new Blob([' '.repeat(1e6)]))]);
    await expect(readAll({ a: content })).rejects.toThrow(
      /larger than 200 MB, the limit for a file of Turtle/,
    );
  });
});

describe('its release', () => {
  const inR5Form = (type, elements = '') =>
    `${PREFIX}[] a fhir:${type}; fhir:nodeRole fhir:treeRoot; ${elements} .`;
  const ofR5 = inR5Form('Encounter', 'fhir:actualPeriod [ fhir:start [ fhir:v "2020" ] ]');
  const ofGuide = inR5Form('Encounter', 'fhir:period [ fhir:start [ fhir:v "2020" ] ]');
  const ofAny = inR5Form('Patient', 'fhir:active [ fhir:v true ]');
  const ofR4bOrR5 = inR5Form('SubscriptionTopic', 'fhir:title [ fhir:v "a" ]');
  const ofStu3 = `${PREFIX}[] a fhir:ProcedureRequest; fhir:nodeRole fhir:treeRoot; fhir:Resource.id [ fhir:value "r" ] .`;

  it('copies nothing of another release in part, and says which it fits', async () => {
    const { ferry, unreadable, warning } = await copy({ a: ofR5, b: PREFIX + zoe });
    expect(held(ferry).map(({ resourceType }) => resourceType)).toEqual(['Patient']);
    expect(unreadable).toEqual([expect.stringContaining('actualPeriod, for which R4 has no place')]);
    expect(warning).toEqual([expect.stringContaining('It fits FHIR R5, and not R4')]);
  });

  it("warns once of R4's form for R5, and refuses DSTU2", async () => {
    const files = { a: PREFIX + zoe, b: turtleOf(resource('Patient/b')) };
    const { findings } = await readAll(files, { definitions: await requireDefinitions('R5') });
    expect(findings).toEqual([
      { kind: 'warning', subject: 'a', detail: expect.stringContaining('read as R5') },
    ]);
    const dstu2 = { definitions: await requireDefinitions('DSTU2') };
    await expect(readAll(files, dstu2)).rejects.toThrow('DSTU2 has no Turtle form');
  });

  it.each([
    [{ release: 'R5', basis: 'fit' }, [ofAny, ofR5]],
    [{ release: 'R5', basis: 'form' }, [ofAny]],
    [{ release: 'R5', basis: 'form' }, [ofAny, ofR4bOrR5]],
    [{ release: 'R4', basis: 'default' }, [ofAny, ofGuide]],
    [{ release: 'R4', basis: 'default' }, [ofAny, JSON.stringify(ZOE)]],
    [{ release: 'STU3', basis: 'fit' }, [PREFIX + zoe, ofStu3]],
  ])('gives a download %o', async (found, texts) => {
    const job = await harness().run({ files: { ...texts }, target: { zip: 'a.zip' } });
    expect([job.state, job.filesRelease, job.tally.created]).toEqual(['done', found, texts.length]);
  });
});
