// What rules leave behind may be nothing that a server takes. In a job, and under a preset, that is mended.
import { FerryError } from '../../client/errors';
import { textIn, type Json } from '../../fhir/json';
import { isReferenceText } from './rules-methods';
import type { ElementNode } from './rules-tree';

/** Mends a resource with those that it contains. */
export function mend(resource: ElementNode, isInJob: boolean): void {
  if (resource.key === 'contained') return;
  const contained = resource.childrenAt('contained');
  const nodes = resource.ownNodes();
  for (const one of contained) one.ownNodes(nodes);
  for (const node of nodes.toReversed()) if (node.type === 'Extension') node.isDropped = isHollow(node);
  const local = contained.length > 0 ? followContained(contained, nodes) : [];
  if (!isInJob || resource.isInBundle) return;
  const changed = nodes.find(
    (node) =>
      node.isTaken &&
      isReferenceText(node) &&
      node.value &&
      node.value !== node.given &&
      !local.includes(node),
  );
  if (changed)
    throw new FerryError(
      `A rule gives ${changed.path} a new value, which could link it to the wrong resource. Keep references, hash them or redact them.`,
    );
}

/** An extension needs its URL, and a value or parts. A partial redaction takes the URL and leaves a year. */
function isHollow({ children }: ElementNode): boolean {
  const left = children.filter(({ key, isEmpty }) => !isEmpty && key !== 'id');
  return left.length < 2 || !left.some(({ key }) => key === 'url');
}

/** References follow a contained resource to its new id, and it goes with the last of them (dom-3). Gives those references. */
function followContained(contained: ElementNode[], nodes: ElementNode[]): ElementNode[] {
  const byName = new Map<Json | undefined, ElementNode>();
  for (const one of contained)
    for (const { given } of one.childrenAt('id'))
      if (given !== undefined) byName.set(`#${textIn(given)}`, one);
  const links = nodes.filter(
    (node) => byName.has(node.given) && (isReferenceText(node) || /^(canonical|ur[il])$/.test(node.type)),
  );
  for (const link of links) {
    const end = byName.get(link.given);
    const id = end?.isDropped ? undefined : textIn(end?.childrenAt('id')[0]?.value);
    link.value &&= id && `#${id}`;
  }
  const isGone = (node?: ElementNode): boolean =>
    node !== undefined && (node.isDropped || isGone(node.parent));
  for (let isChanged = true; isChanged;) {
    const orphans = contained.filter((one) => {
      const own = links.filter(({ given }) => byName.get(given) === one);
      const pointsBack = (): boolean => one.ownNodes().some(({ value }) => value === '#');
      return (
        !one.isDropped && own.length > 0 && own.every((link) => !link.value || isGone(link)) && !pointsBack()
      );
    });
    for (const one of orphans) one.isDropped = true;
    isChanged = orphans.length > 0;
  }
  return links;
}
