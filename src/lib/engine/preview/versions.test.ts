import { describe, expect, it } from 'vitest';
import { ndjson } from '../../../../tests/support/files';
import { harness, interrupt } from '../../../../tests/support/harness';
import { bundle, to, uuid } from '../../../../tests/support/resources';
import {
  id,
  patient,
  result,
  held,
  statuses,
  subjects,
  copy,
} from '../../../../tests/support/repeated-entries';

const version = (versionId, lastUpdated) => ({ meta: { versionId, lastUpdated } });
const dated = (timestamp, items) => JSON.stringify({ ...JSON.parse(bundle(items)), timestamp });

describe('copies of a plain id', () => {
  const weight = result('w', 'final', { subject: to('Patient/1') });
  const drug = (text, elements) => ({ resourceType: 'Medication', id: '1', code: { text }, ...elements });
  const born = (given, birthDate) => ({ name: [{ given: [given] }], birthDate });

  it.each([
    [
      'versions in one file',
      [ndjson([patient('1', { ...version('2'), gender: 'female' }), patient('1', version('1'))])],
    ],
    [
      'versions in two files',
      [ndjson([patient('1', { ...version('2'), gender: 'female' })]), ndjson([patient('1', version('1'))])],
    ],
    [
      'times in one file',
      [
        ndjson([
          patient('1', { ...version(undefined, '2024-02-01T00:00:00Z'), gender: 'female' }),
          patient('1', version(undefined, '2024-01-01T00:00:00Z')),
        ]),
      ],
    ],
    [
      'an identifier',
      [
        ndjson([patient('1', { identifier: [id('m')], gender: 'female' })]),
        ndjson([patient('1', { identifier: [id('m')] })]),
      ],
    ],
  ])('are one resource by %s', async (_, files) => {
    const ferry = await copy(...files, ndjson([weight]));
    expect(held(ferry, 'Patient')).toEqual([expect.objectContaining({ gender: 'female' })]);
    expect([ferry.job.state, statuses(ferry), ferry.warnings]).toEqual(['done', ['final'], []]);
  });

  it.each([
    ['one version', [[patient('1', { ...version('1'), gender: 'male' })], [patient('1', version('1'))]]],
    [
      'times alone',
      [
        [patient('1', { ...version(undefined, '2024-02-01T00:00:00Z'), gender: 'male' })],
        [patient('1', version(undefined, '2024-01-01T00:00:00Z'))],
      ],
    ],
    [
      'other identifiers',
      [
        [patient('1', { ...version('1'), identifier: [id('a')] })],
        [patient('1', { ...version('2'), identifier: [id('b')] })],
      ],
    ],
    [
      'other people with one number',
      [
        [patient('1', { identifier: [id('1')], ...born('Ann', '1970') })],
        [patient('1', { identifier: [id('1')], ...born('Bob', '1980') })],
      ],
    ],
    [
      'other drugs',
      [
        [drug('Warfarin', { ...version('1'), identifier: [id('1')] })],
        [drug('Aspirin', { ...version('2'), identifier: [id('1')] })],
      ],
    ],
    [
      'other patients',
      ['a', 'b'].map((own, n) => [
        patient(own),
        result('1', 'final', { ...version(`${n + 1}`), subject: to(`Patient/${own}`) }),
      ]),
    ],
    [
      'a drop of two servers',
      ['Ann', 'Bob'].map((name, n) => [
        patient('1', born(name, `197${n}`)),
        { resourceType: 'Location', id: '1', name, ...version(`${n + 1}`) },
      ]),
    ],
    [
      'nameless patients who differ',
      ['male', 'female'].map((gender, n) => [patient('1', { ...version(`${n + 1}`), gender })]),
    ],
    [
      'other names',
      ['Smith', 'Jones'].map((family, n) => [
        { resourceType: 'Practitioner', id: '1', name: [{ family }], ...version(`${n + 1}`) },
      ]),
    ],
    [
      "one order's results",
      [
        ['Na', 'K'].map((code) =>
          result('1', 'final', { identifier: [id('order')], code: { coding: [{ code }] } }),
        ),
      ],
    ],
  ])('stay apart with %s', async (_, files) => {
    expect((await copy(...files.map((items) => ndjson(items)))).target.dump().size).toBe(files.flat().length);
  });

  it('follow a correction of name or patient, where versions and an identifier agree', async () => {
    const identifier = [id('m')];
    const named = (number, ...facts) => patient('1', { identifier, ...version(number), ...born(...facts) });
    const moved = (number, own) =>
      ndjson([result('o', 'final', { identifier, ...version(number), subject: to(`Patient/${own}`) })]);
    const ferry = await copy(
      ndjson([named('1', 'Unknown', '1900'), named('2', 'Al', '1970'), patient('2')]),
      moved('1', '2'),
      moved('2', '1'),
    );
    const [al] = held(ferry, 'Patient').filter(({ birthDate }) => birthDate);
    expect([held(ferry, 'Patient').length, al.birthDate, [...subjects(ferry)]]).toEqual([
      2,
      '1970',
      [`Patient/${al.id}`],
    ]);
  });

  it('go on under the copy that a job made when they counted as two', async () => {
    const ferry = harness();
    const first = ndjson([patient('1', { ...version('1'), identifier: [id('m')] })]);
    const stranger = ndjson([patient('1', { identifier: [id('other')] })]);
    await ferry.transfer({ files: { first, stranger }, dataSet: 'ward' });
    const second = ndjson([patient('1', { ...version('2'), identifier: [id('m')], gender: 'female' })]);
    const job = await ferry.transfer({ files: { first, second }, dataSet: 'ward' });
    expect(job.tally).toMatchObject({ created: 0, updated: 1 });
  });
});

describe('the newer copy wins', () => {
  const [old, fresh] = [
    (more) => result(uuid(1), 'preliminary', { note: [{ text: 'Longer' }], ...more }),
    (more) => result(uuid(1), 'final', more),
  ];
  const [early, late] = ['2024-01-01T08:00:00Z', '2024-01-01T12:00:00Z'];

  it.each([
    ['version, before time', [ndjson([fresh(version('10', early)), old(version('9', late))])]],
    [
      "time, before the bundle's",
      [dated(early, [fresh(version(undefined, late))]), dated(late, [old(version(undefined, early))])],
    ],
    ["the bundle's time", [dated(late, [fresh()]), dated(early, [old()])]],
    ["the bundle's time, before the order", [ndjson([dated(late, [fresh()]), dated(early, [old()])])]],
    ['the order of entries', [bundle([old(), fresh()])]],
    ['the order of lines', [ndjson([old(), fresh()])]],
    ['the order of bundles', [ndjson([bundle([old()]), bundle([fresh()])])]],
  ])('by %s', async (_, files) => {
    const ferry = await copy(...files);
    expect([statuses(ferry), ferry.warnings]).toEqual([['final'], []]);
  });

  it('also over an older bundle that is dropped later', async () => {
    const ferry = await copy(dated(late, [fresh()]));
    const job = await ferry.transfer({ files: { a: dated(early, [old()]) } });
    expect([statuses(ferry), await ferry.list(job, 'warning')]).toEqual([
      ['final'],
      [expect.stringContaining('later bundle')],
    ]);
  });

  it('but not over something else onto which its UUID was pasted', async () => {
    const coded = (code) => fresh({ code: { coding: [{ code }] } });
    expect(statuses(await copy(bundle([coded('weight'), coded('height')])))).toHaveLength(2);
    const series = ['2024-01-01', '2024-02-01'].map((effectiveDateTime) => fresh({ effectiveDateTime }));
    expect(statuses(await copy(bundle(series)))).toHaveLength(2);
  });

  it.each([
    [{ dataAbsentReason: { text: 'Haemolysed' } }, { valueString: '6.3' }],
    [{ valueBoolean: true }, { valueString: '6.3' }],
    ['a', 'b'].map((word) => ({ text: { status: 'additional', div: `<div>${word}</div>` } })),
  ])('or else there is a warning of %j', async (first, second) => {
    expect((await copy(ndjson([fresh(first)]), ndjson([fresh(second)]))).warnings).toEqual([
      expect.stringContaining('contradict'),
    ]);
  });

  it('or else the preview and the result warn, and the choice lasts', async () => {
    const ferry = harness();
    const files = { a: bundle([old()]), b: bundle([fresh()]) };
    const preview = await ferry.preview({ files });
    const { copies } = preview.preview.contradictions[0];
    expect(copies.map(({ name, values }) => `${name}: ${values}`)).toEqual([
      'a, entry 1: status is "preliminary"',
      'b, entry 1: status is "final"',
    ]);
    const job = await ferry.press(
      'start',
      await ferry.press('decide', preview, { preferredCopies: [copies[1].place] }),
    );
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringMatching(/\(b, entry 1\).*contradict.*kept over a, entry 1/),
    ]);
    expect(job.preview.contradictions).toBeUndefined();
    await ferry.transfer({ files });
    expect(statuses(ferry)).toEqual(['final']);
  });

  it('with no question where one only says more, or counts encounters', async () => {
    const count = (valueInteger) => ({
      extension: [
        { url: 'http://synthetichealth.github.io/synthea/utilization-encounters-extension', valueInteger },
      ],
    });
    const clinic = (more) => bundle([{ resourceType: 'Organization', id: uuid(1), name: 'West', ...more }]);
    const ferry = await copy(
      clinic({ alias: ['b'] }),
      clinic({ alias: ['a', 'b'], ...count(12) }),
      clinic(count(7)),
    );
    expect([held(ferry, 'Organization').map(({ alias }) => alias), ferry.warnings]).toEqual([
      [['a', 'b']],
      [],
    ]);
  });
});

it('a job whose stored plan numbers its resources otherwise stops before it attaches anything', async () => {
  const ferry = harness({ entries: 1 });
  const files = {
    a: ndjson([
      patient('a', { identifier: [id('a', 'https://example.org/test-mark')] }),
      patient('b'),
      result('o', 'final', { subject: to('Patient/a') }),
    ]),
  };
  const { job, commit } = await interrupt(ferry, { files });
  await commit();
  await ferry.db.transactions
    .where({ jobId: job.id })
    .modify(({ items }) => items.forEach((item) => (item.identity += ' elsewhere')));
  await ferry.transfer({ files: { b: ndjson([patient(uuid(9))]) } });
  const stopped = await ferry.press('resume', job);
  expect([stopped.state, stopped.error, statuses(ferry)]).toEqual([
    'failed',
    expect.stringContaining('Preview the transfer again'),
    [],
  ]);
});
