import fc from 'fast-check';
import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, records, to, uuid } from '../../../../tests/support/resources';
import { numberSpelled, parseJson, printJson } from '../../fhir/json';
import { findLinks } from '../../fhir/links';
import { loadDefinitions, walk } from '../../fhir/model/definitions';
import { keyedHash } from '../linkage/digests';
import { applyLinks, parseBody, printBody } from './bodies';

const r4 = await loadDefinitions('R4');
const BASE = 'https://t.example/fhir';
const context = { hash: keyedHash(new Uint8Array(32)), target: { base: BASE } };
const placeholders = new Map([1, 2].map((place) => [`urn:uuid:${uuid(900 + place)}`, place]));

const words = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom('Patient/a', '"\\\n$1$&'),
);
const link = fc.constantFrom(
  ...['Patient/a', 'Patient/b/_history/2', 'Patient/é"\\', 'Binary/1', `${BASE}/Patient/a`, '#c', 'nonsense'],
  ...[`urn:uuid:${uuid(1)}`, 'Patient?identifier=a|"b"', 'https://elsewhere.example/Patient/x'],
);
const some = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const reference = fc.record({ reference: link, display: words }, { noNullPrototype: true });
const extension = list(reference.map((valueReference) => ({ url: 'https://example.org/x', valueReference })));
const usual = some({
  subject: reference,
  performer: list(reference),
  extension,
  _status: some({ extension }),
  valueQuantity: some({ value: fc.constantFrom('1.50', '1e2', '-0', '7').map(numberSpelled) }),
  note: list(some({ text: words })),
  contained: list(reference.map((subject) => ({ resourceType: 'Specimen', id: 'c', subject }))),
  meta: some({ tag: list(some({ code: words })) }),
  text: fc.constant({ status: 'generated', div: '<div>Zoë &amp; "others"</div>' }),
  unknown: reference,
});
/** Links that the content of a verify digest takes in or overlooks, or that are only a part of their text. */
const unusual = fc.oneof(
  fc.record({ encounter: link }),
  fc.record({ meta: fc.record({ extension }) }),
  fc.record({ 1: reference }),
  link.map((text) => ({ device: to(` ${text} `) })),
  link.map((text) => ({ valueAttachment: { url: `../${text}?a=b` } })),
  link.map((text) => ({ implicitRules: `${text}|1` })),
  link.map((text) => ({ valueExpression: { reference: `${text}#a` } })),
  link.map((text) => ({
    contained: [{ resourceType: 'Bundle', entry: [{ resource: { subject: to(text) } }] }],
  })),
  fc.tuple(link, fc.constantFrom('generated', 'additional')).map(([text, status]) => ({
    text: { status, div: `<div><a href='${text}'>a</a><img src="Binary/1"/></div>` },
  })),
);
const resources = fc
  .tuple(usual, fc.option(unusual, { freq: 2 }), fc.integer({ min: 0, max: 9 }))
  .map(([elements, more, order]) =>
    printJson({ ...(order === 0 && { code: {} }), resourceType: 'Observation', ...elements, ...more }),
  );
const destination = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom('Patient/9', 'Patient/"ü$1', `${BASE}/Patient/9/_history/1`) },
  { weight: 12, arbitrary: fc.constantFrom(...placeholders.keys()) },
  { weight: 1, arbitrary: fc.constant(null) },
);
const writingContext = fc.oneof(
  { weight: 8, arbitrary: fc.constant(context) },
  { weight: 1, arbitrary: fc.constant({ ...context, hash: keyedHash(new Uint8Array(32).fill(1)) }) },
  { weight: 1, arbitrary: fc.constant({ ...context, target: { base: 'https://other.example' } }) },
);

it('splices the same text, and gives the same verify digest, as parsing does', () => {
  const met = { spliced: 0, digested: 0 };
  const masks = fc.integer({ min: 0, max: 30 });
  const property = (text, destinations, masked, { hash, target }) => {
    const resource = parseJson(text);
    const { json, body, links } = printBody(walk(r4, resource), context);
    expect([json, printJson(resource), printJson(parseBody(body))]).toEqual([text, text, text]);
    expect(links).toEqual(findLinks(walk(r4, resource)));

    // A plan leaves out the links that lead to other servers.
    const planned = links
      .filter((one) => !one.text.includes('elsewhere'))
      .map((one, place) => ({ ...one, isMasked: place === masked }));
    const ends = planned.map((_, place) => destinations[place % destinations.length]);
    const entry = { name: 'it', type: 'Observation', links: planned };
    const [spliced, parsed] = [body, json].map((one) => applyLinks(r4, one, entry, ends));
    const outputOf = (one) => [
      printJson([one.printable(), one.printable('new-"id'), numberSpelled('1.0')]),
      JSON.stringify(one.verifyDigest(hash, target, placeholders)),
      one.resource(),
    ];
    expect(outputOf(spliced)).toEqual(outputOf(parsed));
    if (ends.length === 0 || spliced.printable() === spliced.resource()) return;
    met.spliced++;
    if (body.includes('"digest":')) met.digested++;
  };
  fc.assert(fc.property(resources, list(destination), masks, writingContext, property), {
    seed: 3,
    numRuns: 1000,
  });
  expect(met.spliced).toBeGreaterThan(600);
  expect(met.digested).toBeGreaterThan(300);
});

it.each(['body', 'json'])('refuses a relative reference that the plan lacks (%s)', (form) => {
  const printed = printBody(walk(r4, { resourceType: 'Observation', subject: to('Patient/a') }));
  const entry = { name: 'Observation/o', type: 'Observation', links: [] };
  expect(() => applyLinks(r4, printed[form], entry, [])).toThrow(
    'The plan does not say where Patient/a in Observation/o leads.',
  );
});

it('writes and verifies bodies that were staged without an index', async () => {
  const ferry = harness();
  const job = await ferry.preview({ files: { a: bundle(records(2)) } });
  await ferry.db.bodies.toCollection().modify((row) => {
    expect(row.items.every((body) => body.includes('"digest":'))).toBe(true);
    row.items = row.items.map((body) => printJson(parseBody(body)));
  });
  await ferry.press('start', job);
  ferry.expectOnTarget(records(2));
  expect((await ferry.press('verify', job)).verification.result).toBe('match');
});
