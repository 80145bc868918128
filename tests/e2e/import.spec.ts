import { expect, test } from '../support/fixtures';
import { sendImport, writeImportFiles } from '../support/hand-over';
import { IMPORTERS, serveFolder, withImporter } from '../support/importer';
import { bundle, records } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';

const data = records(4);
const fetchText = async (url) => fetch(url).then((reply) => (reply.ok ? reply.text() : undefined));

async function begin(ferry, serve, kind, folder) {
  const target = await serve(IMPORTERS[kind].options);
  const importer = withImporter(target, kind, fetchText);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await writeImportFiles(ferry, folder);
  return { target, importer };
}

test("a hand-over in Azure's form outlasts a reload while the import runs", async ({ ferry, serve }) => {
  const folder = await serveFolder();
  const { target, importer } = await begin(ferry, serve, 'azure', folder);
  await sendImport(ferry, `${folder.url}?sig=secret`);
  await expect(ferry.alert).toContainText('Azure refuses a URL with a query');
  await ferry.review('import-waiting');

  importer.isSlow = true;
  await sendImport(ferry, folder.url, 'running');
  await expect(ferry.job).toContainText('Waiting for the import');
  await ferry.page.reload();
  await ferry.expectState('paused');
  importer.isSlow = false;
  await ferry.press('Resume', 'done');
  expectOnTarget(target, data);
  expect(importer.imports).toHaveLength(1);
  await ferry.verify('match');
  await folder.close();
});

test("a hand-over in Pathling's form is cancelled with its status hidden, and imported anyway", async ({
  ferry,
  serve,
}) => {
  const folder = await serveFolder('?sig=secret');
  const { target, importer } = await begin(ferry, serve, 'pathling', folder);
  importer.exposes = 'ETag';
  await sendImport(ferry, folder.url);
  await expect(ferry.alert).toContainText('add Content-Location to Access-Control-Expose-Headers');
  await ferry.press('Cancel', 'cancelled');
  await ferry.expectCounts({ unknown: data.length });
  await ferry.review('import-cancelled');

  await fetch(importer.statusUrl(0));
  await ferry.press('Settle the unknown');
  await ferry.expectCounts({ created: data.length });
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('There is nothing to write.');
  expectOnTarget(target, data);
  await folder.close();
});
