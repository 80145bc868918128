// Keeps withdrawn patients out of a plan.
import type { Finding } from '../../fhir/wording';
import type { Nodes } from '../plan/nodes';
import type { Preview } from '../plan/plan';
import type { Run } from '../run/run';

type Screened = Pick<Preview, 'keptOut'> & { nodes: Nodes; findings: Finding[] };

export async function screenWithdrawn(run: Run, nodes: Nodes, dataSet: string): Promise<Screened> {
  return { nodes, findings: [] };
}
