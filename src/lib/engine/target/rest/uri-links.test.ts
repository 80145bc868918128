import { describe, expect, it } from 'vitest';
import { ndjson } from '../../../../../tests/support/files';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { bundle, resource, to, uuid } from '../../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

const urn = `urn:uuid:${uuid(1)}`;
const answers = (questionnaire) => resource('QuestionnaireResponse/8', { questionnaire });
const noted = (valueUri) => ({ extension: [{ url: 'https://clinic.example/scan', valueUri }] });

describe('a uri, url or canonical', () => {
  it.each(['', '#item', '|2.0'])(
    'that names a resource by relative id leads to its copy, with "%s" kept',
    async (suffix) => {
      const ferry = harness();
      ferry.target.seed([resource('Questionnaire/7', {}, 'unrelated')]);
      const job = await ferry.transfer({
        files: { a: ndjson([answers(`Questionnaire/7${suffix}`), resource('Questionnaire/7')]) },
      });
      const held = byMark(ferry.target);
      expect(held.get('QuestionnaireResponse/8').questionnaire).toBe(
        held.get('Questionnaire/7').address + suffix,
      );
      expect((await ferry.press('verify', job)).verification.result).toBe('match');
    },
  );

  it('is followed on a source server', async () => {
    const ferry = harness();
    ferry.source.seed([answers('Questionnaire/7'), resource('Questionnaire/7')]);
    await ferry.transfer({ query: 'QuestionnaireResponse' });
    const held = byMark(ferry.target);
    expect(held.get('QuestionnaireResponse/8').questionnaire).toBe(held.get('Questionnaire/7').address);
  });

  it('that is a placeholder leads to the copy, in lists and cycles too', async () => {
    const ferry = harness();
    const other = `urn:uuid:${uuid(2)}`;
    const plan = resource('PlanDefinition/p', {
      library: ['https://lib.example/Library/x', urn],
      ...noted(`${urn}#a`),
    });
    const library = resource('Library/l', { relatedArtifact: [{ url: other }] });
    await ferry.transfer({
      files: {
        a: bundle([
          { fullUrl: other, resource: plan },
          { fullUrl: urn, resource: library },
        ]),
      },
    });
    const [first, second] = ['PlanDefinition/p', 'Library/l'].map((mark) => byMark(ferry.target).get(mark));
    expect([first.library, first.extension[0].valueUri, first._library, second.relatedArtifact]).toEqual([
      ['https://lib.example/Library/x', second.address],
      `${second.address}#a`,
      undefined,
      [{ url: first.address }],
    ]);
  });

  it("leads to an earlier job's copy, even from a bundle that has the same UUID", async () => {
    const ferry = harness();
    await ferry.transfer({ files: { a: ndjson([resource(`Patient/${uuid(1)}`, {}, 'Ann')]) } });
    const entries = [resource('Observation/o', { subject: to(urn), ...noted(urn) })];
    await ferry.transfer({ files: { b: JSON.stringify({ ...JSON.parse(bundle(entries)), id: uuid(1) }) } });
    const held = byMark(ferry.target);
    expect(held.get('Observation/o')).toMatchObject({
      subject: to(held.get('Ann').address),
      ...noted(held.get('Ann').address),
    });
  });

  it("is not taken for an id where it is another resource's own url", async () => {
    const ferry = harness();
    const items = [
      answers('Questionnaire/7'),
      resource('Questionnaire/7'),
      resource('Questionnaire/55', { url: 'Questionnaire/7' }),
    ];
    await ferry.transfer({ files: { a: ndjson(items) } });
    expect(byMark(ferry.target).get('QuestionnaireResponse/8').questionnaire).toBe('Questionnaire/7');
  });

  it('stays where it is a name', async () => {
    const ferry = harness();
    const named = resource('Questionnaire/q', { url: urn });
    const rest = [
      answers(urn),
      resource('Observation/o', { code: { coding: [{ system: urn }] }, ...noted(`urn:uuid:${uuid(9)}`) }),
      resource('Measure/m', { library: ['Device/sleep'], ...noted('Images/logo.png') }),
    ];
    const job = await ferry.transfer({ files: { a: bundle([{ fullUrl: urn, resource: named }, ...rest]) } });
    expect(job.state).toBe('done');
    ferry.expectOnTarget([named, ...rest]);
  });

  it.each(['7', 'sleep'])("is never sent to lead to a stranger's Device/%s", async (id) => {
    const ferry = harness();
    if (id === 'sleep') ferry.target.seed([resource('Device/sleep', {}, 'unrelated')]);
    const files = {
      a: ndjson([resource('Measure/m', { library: ['https://lib.example/x', `Device/${id}`] })]),
    };
    expect((await ferry.preview({ files })).preview.totals.hold).toBe(1);
    await ferry.transfer({ files }, 'unlink');
    expect(byMark(ferry.target).get('Measure/m')).toMatchObject({
      library: ['https://lib.example/x', null],
      _library: [null, { extension: [{ valueCode: 'unknown' }] }],
    });
  });
});

describe('an absolute reference to an id that the files hold', () => {
  const OLD = 'https://old.example/fhir';
  const files = {
    a: ndjson([resource('Patient/p')]),
    b: ndjson([resource('Observation/o', { subject: to(`${OLD}/Patient/p`) })]),
  };

  it.each([true, false])("waits for the word on whether they are that server's: %s", async (isOwn) => {
    const ferry = harness();
    const preview = await ferry.preview({ files });
    expect(preview.preview).toMatchObject({ totals: { hold: 1 }, likelyBases: [[OLD, 1]] });
    const job = await ferry.press(
      'start',
      await ferry.press('decide', preview, { fileBases: { [OLD]: isOwn } }),
    );
    const held = byMark(ferry.target);
    expect(held.get('Observation/o').subject).toEqual(
      to(isOwn ? held.get('Patient/p').address : `${OLD}/Patient/p`),
    );
    expect(job.preview.hosts).toEqual(isOwn ? [] : [['old.example', 1]]);
  });
});

it('counts the links that still lead to another host', async () => {
  const ferry = harness();
  const image = (name) => ({ attachment: { url: `https://pacs.example/${name}.jpg` } });
  ferry.source.seed([
    resource('DocumentReference/d', {
      meta: { profile: ['http://hl7.org/fhir/StructureDefinition/DocumentReference'] },
      author: [to('https://staff.example/fhir/Practitioner/1')],
      content: [image('a'), image('b')],
      ...noted(`${SOURCE}/Library/1`),
    }),
  ]);
  expect((await ferry.preview({ query: 'DocumentReference' })).preview.hosts).toEqual([
    ['pacs.example', 2],
    ['source.test', 1],
    ['staff.example', 1],
  ]);
});

it.each([`Bundle/${uuid(1)}`, urn])(
  'says that %s is the own bundle of an entry, and can unlink it',
  async (reference) => {
    const ferry = harness();
    const entries = [
      resource('Patient/p'),
      resource('Provenance/v', { target: [to(reference), to('Patient/p')] }),
    ];
    const preview = await ferry.preview({
      files: { a: JSON.stringify({ ...JSON.parse(bundle(entries)), id: uuid(1) }) },
    });
    expect(await ferry.list(preview, 'held-back')).toEqual([
      expect.stringContaining('which is its own bundle'),
    ]);
    expect(await ferry.list(preview, 'missing')).toEqual([]);
    await ferry.press('start', await ferry.press('decide', preview, { unresolved: 'unlink' }));
    expect(marksOn(ferry.target)).toEqual(['Patient/p', 'Provenance/v']);
  },
);
