import { findRepeats } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import { listNames, nameOf } from './head';
import type { Nodes } from './nodes';

/** https://hl7.org/fhir/R4/datatypes.html#id, without the dots alone that a URL would take for a path. */
const ID = /^(?!\.+$)[A-Za-z\d.-]{1,64}$/;

/** The ids that these nodes can keep. The others are given a derived one, so that none is lost or written over another. */
export function findKeptIds(
  nodes: Nodes,
  members: number[],
): { ids: Map<number, string>; findings: Finding[] } {
  const ids = new Map<number, string>();
  const findings: Finding[] = [];
  if (members.length === 0) return { ids, findings };
  const addressOf = (node: number): string => `${nodes.at(node).summary.type}/${nodes.at(node).summary.id}`;
  const namesakes = findRepeats(nodes.length, addressOf);
  for (const node of members) {
    const { summary } = nodes.at(node);
    const count = namesakes.get(addressOf(node))?.length ?? 1;
    const warn = (cause: string): void =>
      void findings.push({
        kind: 'warning',
        subject: nameOf(summary),
        detail: `${cause}, so it gets a derived id.`,
      });
    if (summary.id === undefined)
      findings.push({
        kind: 'notice',
        subject: nameOf(summary),
        detail: 'It has no id to keep, so it gets a derived one.',
      });
    else if (!ID.test(summary.id)) warn('Its id is not 1 to 64 letters, digits, dots and hyphens');
    else if (count > 1) warn(`${count} resources of the input have this id`);
    else ids.set(node, summary.id);
  }
  return { ids, findings };
}

export function flagAllDigitIds(nodes: Nodes, ids: Map<number, string>): Finding[] {
  const summaries = [...ids].filter(([, id]) => /^\d+$/.test(id)).map(([node]) => nodes.at(node).summary);
  if (summaries.length === 0) return [];
  const detail = `${summaries.length === 1 ? 'Its id is' : 'Their ids are'} all digits. HAPI, as usually set up, refuses to create a resource under such an id, and other servers may later hand it out again. Choose other ids unless you know that the target takes these.`;
  return [{ kind: 'warning', subject: listNames(summaries), detail }];
}
