import { describe, expect, it } from 'vitest';
import { copy, ndjson, patient, patients, readAll } from '../../../../../tests/support/files';
import { harness } from '../../../../../tests/support/harness';
import { bundle, decimal, MARK, resource, to } from '../../../../../tests/support/resources';
import { marksOn } from '../../../../../tests/support/target-graph';

const text = bundle([patient]);
const [ann, bob, cyd] = patients;
const pretty = (value, indent = 2) =>
  JSON.stringify(typeof value === 'string' ? JSON.parse(value) : value, null, indent);
const utf16 = (content) => Buffer.from(content, 'utf16le');
const latin1 = (content) => Buffer.from(content, 'latin1');

describe('formats', () => {
  const entry = patients.map((item) => ({ resource: item }));
  it.each([
    ['NDJSON', ndjson(patients)],
    ['NDJSON with CRLF and blank lines', `\r\n${ndjson(patients, '\r\n \r\n')}`],
    ['NDJSON with lone CRs', ndjson(patients, '\r')],
    ['NDJSON of bundles and resources', ndjson([bundle([ann, bob]), cyd])],
    ['an array', pretty(patients)],
    ['an array of bundles', `[${bundle([ann])},${bundle([bob, cyd])}]`],
    ['joined files with their marks', patients.map((item) => `\ufeff${pretty(item)}`).join('')],
    ['joined files without line ends', ndjson(patients, '')],
    ['a bundle whose entries come first', pretty({ entry, resourceType: 'Bundle', type: 'batch' }, 0)],
    ['a bundle with an escaped key', bundle(patients).replace('"entry"', '"\\u0065ntry"')],
  ])('reads %s, whatever its name', async (_, content) => {
    const { ferry, state } = await copy({ 'DATA.XML': content });
    expect(state).toBe('done');
    ferry.expectOnTarget(patients);
  });

  it('keeps a List whole, and the spelling of numbers', async () => {
    const list = { entry: [{ item: to('Patient/p') }, { item: to('Patient/ann') }], ...resource('List/l') };
    const weight = resource('Observation/o', { valueQuantity: { value: decimal('1.2E+2') } });
    const { ferry } = await copy({ a: ndjson([list, weight, patient, ann]) });
    ferry.expectOnTarget([list, weight, patient, ann]);
  });

  it("binds the references of each line's bundle to its own copies", async () => {
    const record = (name) => [
      resource('Patient/1', {}, name),
      resource('Observation/1', { subject: to('Patient/1') }, `of ${name}`),
    ];
    const { ferry } = await copy({ a: ndjson([bundle(record('Ann')), bundle(record('Bob'))]) });
    const stored = new Map([...ferry.target.dump()].map(([address, json]) => [address, JSON.parse(json)]));
    const pairs = [...stored.values()]
      .filter(({ subject }) => subject)
      .map((item) => [item, stored.get(item.subject.reference)].map(({ identifier }) => identifier[0].value));
    expect(pairs.sort()).toEqual([
      ['of Ann', 'Ann'],
      ['of Bob', 'Bob'],
    ]);
  });
});

describe('encodings', () => {
  it.each([
    ['UTF-8 with a byte-order mark', `\ufeff${text}`],
    ['UTF-16', utf16(`\ufeff${text}\r\n`)],
    ['UTF-16 without a mark', utf16(text)],
    ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['big-endian UTF-16 without a mark', utf16(text).swap16()],
  ])('reads %s', async (_, content) => {
    const { ferry, notice } = await copy({ a: content });
    ferry.expectOnTarget([patient]);
    expect(notice).toEqual([]);
  });

  const named = (name, base = bob) => ({ ...base, name: [{ text: name }] });

  it('reads Windows-1252 in which two bytes happen to be UTF-8', async () => {
    const named = (texts) => texts.map((text, id) => resource(`Patient/${id}`, { name: [{ text }] }));
    const { ferry, unreadable } = await copy({ a: latin1(ndjson(named(['Müller', 'José', 'RENÉ\x92S']))) });
    expect(unreadable).toEqual([]);
    ferry.expectOnTarget(named(['Müller', 'José', 'RENÉ’S']));
  });

  it('reads Windows-1252, with a notice', async () => {
    const { ferry, notice } = await copy({ a: latin1(ndjson([ann, named('Zo\xeb O\x92\x8aea \x80')])) });
    ferry.expectOnTarget([ann, named('Zoë O’Šea €')]);
    expect(notice).toEqual([expect.stringMatching(/^a: .*Windows-1252/)]);
  });

  it.each([
    ['UTF-8', Buffer.concat([Buffer.from(ndjson([patient])), latin1(ndjson([named('Zo\xeb'), ann]))])],
    ['UTF-16LE', utf16(ndjson([patient, named('?'), ann]).replace('?', '\ud83d'))],
  ])('names the line that breaks %s, and garbles no other', async (encoding, content) => {
    const { ferry, unreadable } = await copy({ a: content });
    ferry.expectOnTarget([patient, ann]);
    expect(unreadable).toEqual([expect.stringMatching(`^a, line 2: .*not ${encoding} .*line 2, column`)]);
  });
});

describe('XML', () => {
  const patientXml = (id, name) =>
    `<Patient><id value="${id}"/><identifier><system value="${MARK}"/><value value="Patient/${id}"/></identifier>${name ? `<name><text value="${name}"/></name>` : ''}</Patient>`;
  const bundleXml = (items, tail = '') =>
    `<Bundle xmlns="http://hl7.org/fhir">\r\n${items.map((item) => `<entry><resource>${item}</resource></entry>\r\n`).join('')}${tail}</Bundle>`;
  const declared = (encoding, name) =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n${bundleXml([patientXml('bob', name)])}`;

  it.each([
    ['UTF-16 that says UTF-8', utf16(`\ufeff${declared('utf-8', 'Zoë')}`), 'Zoë'],
    ['UTF-8 that says UTF-16', `\ufeff${declared('utf-16', 'Zoë')}`, 'Zoë'],
    ['UTF-8 that says Latin-1', declared('ISO-8859-1', 'Zoë'), 'Zoë'],
    ['Windows-1252 that says UTF-8', latin1(declared('UTF-8', 'Zo\xeb\x92')), 'Zoë’'],
    ['Latin-2 that says so', latin1(declared('ISO-8859-2', '\xa3ukasz')), 'Łukasz'],
    ['one resource', patientXml('bob', 'Zoë').replace('>', ' xmlns="http://hl7.org/fhir">'), 'Zoë'],
  ])('reads %s', async (_, content, name) => {
    const { ferry } = await copy({ 'a.json': content });
    ferry.expectOnTarget([{ ...bob, name: [{ text: name }] }]);
  });

  it('heeds a type that follows the entries', async () => {
    const content = bundleXml([patientXml('ann'), patientXml('ann', 'older')], '<type value="history"/>');
    expect((await readAll({ a: content })).resources).toEqual([ann]);
  });

  it('names an entry with bad bytes, and reads up to a cut', async () => {
    const items = [patientXml('p', 'Zoë 李'), patientXml('bob', '#'), patientXml('ann'), patientXml('cyd')];
    const bytes = Buffer.from(bundleXml(items).slice(0, -60)).map((byte) => (byte === 0x23 ? 0xeb : byte));
    const { resources, unreadable, losses } = await readAll({ a: bytes });
    expect(resources).toEqual([patient, ann]);
    expect(unreadable).toEqual([
      expect.stringMatching(/^a, entry 2: .*not UTF-8.*line 3/),
      expect.stringMatching(/^a: .*line 5.*Whatever followed entry 3 is lost/i),
    ]);
    expect(losses.map(({ id }) => id)).toEqual(['bob', undefined]);
  });
});

describe('broken input', () => {
  it.each([
    ['', /is empty/],
    ['Dear all', /not JSON, XML or Turtle/],
    ['{"name":"a package"}', /not FHIR/],
    ['[1]', /not FHIR/],
    ['[]', /is empty/],
    [text.slice(0, 80), /breaks off/],
    [text.replace('Bundle', 'BUNDLE'), /no valid resourceType/],
    ['{"resourceType":"Bundle","entry":{}}', /not a list/],
    ['{"resourceType":"Patient","id":"a",\n "id":"b"}', /key "id" stands twice.*line 2, column 2/],
    [`{"resourceType":"Basic","a":${'['.repeat(100_000)}`, /nested more than 200/],
    ['<!DOCTYPE Patient [<!ENTITY a "b">]><Patient xmlns="http://hl7.org/fhir"/>', /DOCTYPE/],
    ['<project/>', /XML, but not FHIR/],
    ['<!DOCTYPE html><html><body>Sign in</body></html>', /web page/],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /UTF-32/],
  ])('names bad file %# and its fault, and still copies the good ones', async (bad, message) => {
    await expect(readAll({ bad })).rejects.toThrow(message);
    const { ferry, state, unreadable } = await copy({ bad, good: text });
    expect([state, unreadable[0]]).toEqual(['done-with-errors', expect.stringMatching(message)]);
    ferry.expectOnTarget([patient]);
  });

  it('gives the line and column of a fault', async () => {
    const broken = '{"resourceType":"Patient","name":[{"text":"Zoë"}],"active":tru}';
    const { ferry, unreadable } = await copy({ a: ndjson(['garbage', ann, '', broken, bob], '\r\n') });
    ferry.expectOnTarget([ann, bob]);
    expect(unreadable).toEqual([
      'a, line 1: It is not valid JSON: an opening brace is expected (line 1, column 1).',
      'a, line 4: It is not valid JSON: there is an unexpected character (line 4, column 60).',
    ]);
  });

  const layouts = {
    'on one line': (content) => content,
    indented: pretty,
    'indented as HAPI does': (content) =>
      pretty(content)
        .replace(/\[\s+\{/g, '[ {')
        .replace(/\},\s+\{/g, '}, {')
        .replace(/\}\s+\]/g, '} ]'),
    'not indented': (content) => pretty(content).replace(/^ +/gm, ''),
  };
  const faults = [
    ['a lost quote', '"bob"', '"bob'],
    ['a stray brace', '"bob"', '"bob"}'],
    ['an unclosed list', '"bob"', '["bob"'],
    ['a trailing comma', '"Patient/bob"', '"Patient/bob",'],
  ];
  describe.each(Object.entries(layouts))('%s', (_, layOut) => {
    it.each(faults)('%s loses one entry of a bundle, or one item', async (_, good, bad) => {
      const files = { a: layOut(bundle(patients)), b: layOut(JSON.stringify(patients)) };
      const { resources, unreadable } = await readAll({
        a: files.a.replace(good, bad),
        b: files.b.replace(good, bad),
      });
      expect(resources).toEqual([ann, cyd, ann, cyd]);
      expect(unreadable).toEqual([
        expect.stringMatching(/^a, entry 2: .*line \d/),
        expect.stringMatching(/^b, item 2: .*line \d/),
      ]);
    });

    it('what is inside a broken resource is not taken for its neighbour', async () => {
      const holder = resource('Observation/o', { contained: [bob, cyd] });
      const stored = { ...resource('Bundle/o'), entry: [{ resource: bob }, { resource: cyd }] };
      const contents = {
        a: bundle([ann, stored]),
        b: JSON.stringify([ann, holder]),
        c: JSON.stringify(holder),
      };
      const files = Object.entries(contents).map(([name, json]) => [name, layOut(json).replace('"o"', '"o')]);
      expect((await readAll(Object.fromEntries(files))).resources).toEqual([ann, ann]);
    });

    it('a bundle that is cut off gives the entries before the cut', async () => {
      const content = layOut(bundle(patients));
      const { ferry, unreadable } = await copy({ a: content.slice(0, content.indexOf('Patient/cyd')) });
      ferry.expectOnTarget([ann, bob]);
      expect(unreadable).toEqual([
        expect.stringMatching(/^a, entry 3: .*breaks off/),
        expect.stringMatching(/^a: .*Whatever followed entry 3 is lost/),
      ]);
    });
  });

  it('reads the entries of a bundle whose own elements are broken', async () => {
    const { ferry, unreadable } = await copy({
      a: pretty(bundle(patients)).replace('"collection",', '"collection"'),
    });
    ferry.expectOnTarget(patients);
    expect(unreadable).toEqual([expect.stringMatching(/^a: .*comma.*line 4, column 3.*outside its entries/)]);
  });

  it('counts the broken lines that it does not list', async () => {
    const { ferry, unreadable } = await copy({
      a: '{"resourceType":"Patient",\n'.repeat(1200) + ndjson([ann]),
    });
    ferry.expectOnTarget([ann]);
    expect(unreadable).toHaveLength(201);
    expect(unreadable.at(-1)).toBe('a: 1,000 more of its lines or entries cannot be read.');
  });
});

describe('what lies beside the data', () => {
  const byProducts = {
    '.DS_Store': Buffer.from('\0\0\0\x01Bud1'),
    '__MACOSX/out/._a.json': Buffer.from('\0\x05\x16\x07\0\x02'),
    'out/Thumbs.db': latin1('\xd0\xcf\x11\xe0\xa1\xb1'),
    'out/desktop.ini': utf16('\ufeff[.ShellClassInfo]\r\n'),
    'README.md': `# Data\n\nA patient looks like this:\n\n\`\`\`json\n${pretty(bob)}\n\`\`\`\n`,
    LICENSE: 'Apache License',
    _SUCCESS: '',
    'log.ndjson': ndjson([{ exportId: 'a', eventId: 'download', eventDetail: { resourceType: 'Patient' } }]),
    'status.json': JSON.stringify({ transactionTime: '2020', output: [{ type: 'Patient' }] }),
    'metadata/2020_run.json': pretty({ runID: 'a', seed: 1, patientCount: 1 }),
    'package.json': '{"name":"data"}',
    'csv/patients.csv': 'Id,BIRTHDATE\n1,2020',
    'ccda/Ann.xml': '<?xml version="1.0"?>\n<ClinicalDocument xmlns="urn:hl7-org:v3"/>',
    'export.log': '[2020-01-01] Started\n',
  };

  it('is skipped and listed', async () => {
    const { ferry, state, skipped } = await copy({ ...byProducts, a: text });
    ferry.expectOnTarget([patient]);
    expect(state).toBe('done');
    expect(skipped.map((line) => line.split(':')[0]).sort()).toEqual(Object.keys(byProducts).sort());
  });

  it('fails the job if there is nothing else', async () => {
    const job = await harness().preview({ files: { LICENSE: byProducts.LICENSE } });
    expect(job).toMatchObject({ state: 'failed', error: expect.stringMatching(/LICENSE .* a licence/) });
  });

  it.each(['notice.json', 'License-2.ndjson', 'readme.json', 'changelog.xml', 'copying.ttl'])(
    'is not what a broken %s is taken for',
    async (name) => {
      const { skipped, unreadable } = await copy({ [name]: '{"status": ', a: text });
      expect([skipped, unreadable]).toEqual([[], [expect.stringContaining(name)]]);
    },
  );

  it('is read if it is FHIR, and unreadable if it is damaged FHIR', async () => {
    const { ferry, skipped, unreadable } = await copy({
      'manifest.json': pretty(ann),
      README: `ent","id":"cut"}\n${ndjson([bob, cyd])}`,
      'log.ndjson': '{"resourceType":"Patient","id":',
      'Patient.ndjson': '',
    });
    ferry.expectOnTarget(patients);
    expect(skipped).toEqual([]);
    expect(unreadable.map((line) => line.split(':')[0])).toEqual([
      'log.ndjson',
      'Patient.ndjson',
      'README, line 1',
    ]);
  });

  it('is read if it is named as JSON, and holds FHIR after a heading', async () => {
    const { ferry, unreadable } = await copy({ 'notice-patients.ndjson': ndjson(['Patients', ...patients]) });
    ferry.expectOnTarget(patients);
    expect(unreadable).toEqual([expect.stringContaining('line 1')]);
  });

  it("shows a bulk export's errors, and does not copy them", async () => {
    const issue = [{ severity: 'error', code: 'forbidden', diagnostics: 'No access to Claim' }];
    const errors = ndjson([resource('OperationOutcome/1', { issue })]);
    const { ferry, warning } = await copy({ 'error/1.ndjson': errors, a: text });
    expect(marksOn(ferry.target)).toEqual(['Patient/p']);
    expect(warning).toEqual([expect.stringMatching(/^error\/1.ndjson: .*No access to Claim/)]);
  });
});
