import { connect } from '../../client/connect';
import { FerryError, orFailure } from '../../client/errors';
import type { Supervisor } from '../../client/network';
import { FhirServer, type Capabilities } from '../../client/server';
import { canMix } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Run } from '../run/run';
import type { Target } from '../run/target';
import { addFindings } from '../store/jobs';

/** Records what the two servers can do, and gives the source. */
export async function connectToBoth(
  run: Run,
  target: Target,
  base: string,
  supervisor: Supervisor,
): Promise<FhirServer> {
  const { job } = run;
  const network = { ...run.network, supervisor };
  // A source that has answered this job before is waited for. A new address may be mistyped, and fails at once.
  if (job.servers?.source)
    await orFailure(new FhirServer('source', job.servers.source, network).get(`${base}/metadata`));
  const server = await connect('source', base, network);
  const servers = { source: server.capabilities, target: await target.connect(run) };
  await run.update({ servers });
  if (servers.target)
    await addFindings(run.store, job.id, 'collect', compareServers(servers.source, servers.target));
  return server;
}

function compareServers(source: Capabilities, target: Capabilities): Finding[] {
  const releases = `The source speaks FHIR ${source.release} and the target ${target.release}.`;
  if (!canMix(source.release, target.release)) {
    throw new FerryError(
      `${releases} Ferry does not convert between releases; choose a target that speaks ${source.release}.`,
    );
  }
  const warnings = [
    source.release !== target.release &&
      `${releases} Most resources are alike in both; the target may refuse those that are not.`,
    source.base === target.base &&
      'The source and the target are the same server. It will hold each resource twice.',
  ];
  return warnings.flatMap((detail) => (detail ? [{ kind: 'warning', subject: target.base, detail }] : []));
}
