// What the editions of https://hl7.org/fhir/uv/bulkdata/export.html let a source answer.
import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { records, resource, to } from '../../../../../tests/support/resources';

const STATUS = `${SOURCE}/status`;
const BUCKET = 'http://bucket.test';
const patient = resource('Patient/p');

/** An export that ends at once in this manifest. `files` holds the resources at each URL. */
function exporting(manifest, files) {
  const ferry = harness();
  const { route } = ferry.browser;
  ferry.browser.route = async (url, init) => {
    if (url.includes('$export'))
      return new Response(null, { status: 202, headers: { 'Content-Location': STATUS } });
    if (url === STATUS) return Response.json({ requiresAccessToken: false, ...manifest });
    return url in files
      ? new Response(files[url].map((line) => JSON.stringify(line)).join('\n'))
      : route(url, init);
  };
  return ferry;
}

it('lists the errors of a manifest that calls them outcomes', async () => {
  const issue = [{ severity: 'error', diagnostics: 'No Observation was exported' }];
  const ferry = exporting(
    { output: [{ url: `${BUCKET}/1` }], outcome: [{ url: `${BUCKET}/2` }] },
    { [`${BUCKET}/1`]: [patient], [`${BUCKET}/2`]: [{ resourceType: 'OperationOutcome', issue }] },
  );
  const job = await ferry.transfer({ query: '$export' });
  expect([job.state, await ferry.list(job, 'unreadable')]).toEqual([
    'done-with-errors',
    [expect.stringContaining('No Observation was exported')],
  ]);
});

it.each([
  ['with', 3],
  ['without', 1],
])('passes over the headers of output that is organized by patient, counted %s them', async (_, count) => {
  const parameter = [{ name: 'header', valueReference: to('Patient/p') }];
  const header = { resourceType: 'Parameters', parameter };
  const ferry = exporting(
    { outputOrganizedBy: 'Patient', output: [{ url: `${BUCKET}/1`, count }] },
    { [`${BUCKET}/1`]: [header, patient, { ...header, id: 'again' }] },
  );
  const job = await ferry.transfer({ query: '$export?organizeOutputBy=Patient' });
  expect([job.state, await ferry.list(job, 'warning')]).toEqual(['done', []]);
  ferry.expectOnTarget([patient]);
});

it('sends the full name of NDJSON so that its plus sign is no space', async () => {
  const ferry = harness();
  ferry.source.seed(records(1));
  await ferry.transfer({ query: '$export?_outputFormat=application/fhir+ndjson' });
  ferry.expectOnTarget(records(1));
});

it('begins no export in a format that it could not read', async () => {
  await expect(harness().preview({ query: '$export?_outputFormat=parquet' })).rejects.toThrow(/only NDJSON/);
});

it("backs off by itself when Retry-After is a time that has passed by this computer's clock", async () => {
  const ferry = harness();
  const headers = { 'Retry-After': 'Fri, 31 Dec 1999 23:59:59 GMT' };
  ferry.source.intercept = ({ url }, forward) =>
    url.includes('$export-status') && ferry.sleeps.length < 3
      ? new Response(null, { status: 202, headers })
      : forward();
  await ferry.preview({ query: '$export' });
  expect(ferry.sleeps.slice(0, 3)).toEqual([1000, 1500, 2250]);
});
