import { FerryError, RequestError } from '../../client/errors';
import type { Capabilities, FhirServer } from '../../client/server';
import type { Definitions } from '../../fhir/model/definitions';
import { serverKey } from '../plan/identity';
import type { FilesSourceSpec } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Target } from '../run/target';
import { FileSource } from '../sources/files/files';
import { parseQuery, type Query } from '../sources/query';
import { ServerSource } from '../sources/server/server';
import { addFindings } from '../store/jobs';
import { findLinkage } from '../store/linkage';
import { beginCollecting, endCollecting, loadFiles } from '../store/staging';
import { connectToBoth } from './connect';
import { exportHostOf, releaseExports } from './exports';
import { Forecaster } from './forecaster';
import { MissingReferences } from './missing-references';
import { Room } from './room';
import { hasTellingName, Stager } from './stage';
import { CollectSupervisor } from './supervisor';

/** Connects, and stages all that the job may write. */
export async function collect(run: Run, target: Target): Promise<void> {
  const { store, job } = run;
  const { source } = job.recipe;
  const stager = new Stager(run, target);
  await beginCollecting(store, job.id);
  await run.announce('Connecting');
  if (source.files) await collectFiles(run, target, stager, source);
  else {
    const supervisor = new CollectSupervisor(run, stager);
    const server = await connectToBoth(run, target, source.url, supervisor);
    await collectFromServer(run, stager, server, source.search.join('\n'), supervisor).catch(
      async (error: unknown) => {
        supervisor.end();
        // A pause keeps an export for Resume, and so does a failure that may pass, here or while connecting.
        const mayPass = run.signal.aborted || (error instanceof RequestError && error.isTransient);
        if (!mayPass) await releaseExports(run);
        throw error;
      },
    );
    supervisor.end();
  }
  await stager.flush();
  await endCollecting(store, job.id);
  await releaseExports(run);
}

async function collectFiles(
  run: Run,
  target: Target,
  stager: Stager,
  chosen: FilesSourceSpec,
): Promise<void> {
  await run.update({ servers: { target: await target.connect(run) } });
  await run.announce('Reading files');
  let isTelling = false;
  const files = await loadFiles(run.store, run.job.id);
  await (await Room.of(run))?.requireForFiles(files);
  const source = new FileSource(files, {
    definitions: await run.definitions(),
    keepsDocumentsWhole: run.job.recipe.selection.keepDocuments ?? false,
    signal: run.signal,
  });
  for await (const page of source.read()) {
    isTelling ||= page.entries.some(hasTellingName);
    await stager.add(page, 'chosen');
  }
  if (isTelling) await run.update({ fileNameHashes: chosen.files.map(await run.hash()) });
  await addFindings(run.store, run.job.id, 'collect', await stager.fit.compareWith(run.release));
}

async function collectFromServer(
  run: Run,
  stager: Stager,
  server: FhirServer,
  query: string,
  supervisor: CollectSupervisor,
): Promise<void> {
  const { job } = run;
  const { base, capabilities } = server;
  const [definitions, chosen] = [await run.definitions(), parseQuery(query, base)];
  const { limit = Infinity, exclude: excludedTypes = [] } = job.recipe.selection;
  refuseUnknownTypes(chosen, excludedTypes, definitions, capabilities);
  const announce = (activity: string): Promise<void> => supervisor.announce(activity);
  const source = new ServerSource(
    { server, definitions, limit, excludedTypes, announce },
    chosen,
    exportHostOf(run),
    job.patient,
  );
  const missing = new MissingReferences(capabilities, job.servers?.target);
  await announce('Searching the source');
  const forecaster = new Forecaster(run, await Room.of(run), capabilities, chosen.searches);
  for await (const page of forecaster.watch(source.read())) missing.note(await stager.add(page, 'chosen'));

  if (job.recipe.selection.fetchMissing) {
    await announce('Fetching missing references');
    for (let addresses = missing.take(); addresses.length > 0; addresses = missing.take()) {
      for await (const page of source.follow(addresses)) missing.note(await stager.add(page, 'fetched'));
    }
  } else {
    const [hash, addresses] = [await run.hash(), missing.take()];
    const hashOf = (address: string): string => hash(serverKey(base, address));
    const { rows } = await findLinkage(run.store, job.target, addresses.map(hashOf));
    const linked = addresses.filter((address) => rows.has(hashOf(address)));
    for await (const { entries } of source.fetch(linked))
      await stager.add({ entries, findings: [] }, 'witness');
  }
}

/** A misspelt name would leave in what is to be excluded, or leave out what is wanted. */
function refuseUnknownTypes(
  { records, exports }: Query,
  excludedTypes: string[],
  definitions: Definitions,
  { types }: Capabilities,
): void {
  const places = new Map([
    ['the excluded types', excludedTypes],
    ...[...records, ...exports].map(({ line, types }) => [line, types] as const),
  ]);
  for (const [place, names] of places) {
    const unknown = names.find((name) => !definitions.isResourceType(name) && !types.includes(name));
    if (unknown === undefined) continue;
    throw new FerryError(
      `${unknown} is not a resource type of FHIR ${definitions.release} or of the source. Correct it in ${place}.`,
    );
  }
}
