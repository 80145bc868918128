// Rules can leave a resource that no server takes. In a job, and under a preset, Ferry repairs what rules have emptied.
// A value that they have made invalid, such as a hashed date, is left for validation to report.
import { FerryError } from '../../client/errors';
import { textIn, type Json } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import type { Setting } from './deidentifier';
import { NEEDED_ELEMENTS } from './presets-lists';
import { dataAbsent } from './presets-pass';
import { isReferenceText, treeOf, type ElementNode } from './rules-tree';

/** Repairs a resource with those that it contains. Throws if a rule has changed where a reference leads. */
export function repairResource(resource: ElementNode, { definitions, isInJob }: Setting): void {
  if (resource.key === 'contained') return;
  const contained = resource.childrenAt('contained');
  const nodes = resource.ownNodes();
  for (const one of contained) one.ownNodes(nodes);
  for (const node of nodes.toReversed()) node.isDropped ||= lacksEssentialParts(node);
  const local = contained.length > 0 ? followContained(contained, nodes) : [];
  for (const node of nodes) if (lacksRequiredCode(node)) markAbsent(node, definitions);
  for (const node of nodes) if (!node.isEmpty) markMissing(node, definitions);
  if (!isInJob || resource.isInBundle) return;
  const changed = nodes.find(
    (node) =>
      node.isDecided &&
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

/** An extension needs its URL, and a value or parts, and a narrative its text. No data-absent-reason can stand for those. */
function lacksEssentialParts({ type, children }: ElementNode): boolean {
  if (type !== 'Extension' && type !== 'Narrative') return false;
  const left = children.filter(({ key, isEmpty }) => !isEmpty && key !== 'id').map(({ key }) => key);
  return type === 'Narrative' ? !left.includes('div') : left.length < 2 || !left.includes('url');
}

/** Where rules have emptied what must be there, gives it a data-absent-reason, or the parts that its own type needs. */
function markMissing(node: ElementNode, definitions: Definitions): void {
  for (const child of node.children) {
    const { element, kind, isEmpty } = child;
    if (!element || kind === 'resource' || !isEmpty) continue;
    // Any one of a group will do.
    const group = element.isRequired
      ? [element.name]
      : NEEDED_ELEMENTS.find(([type, ...names]) => type === node.type && names.includes(element.name));
    if (!group || node.children.some((one) => group.includes(one.element?.name ?? '') && !one.isEmpty))
      continue;
    markMissing(child, definitions);
    if (child.isEmpty) markAbsent(child, definitions);
  }
}

/** Under a required binding, what is left of a concept is not valid without its code. */
function lacksRequiredCode(node: ElementNode): boolean {
  if (!node.element?.valueSet || node.isEmpty) return false;
  const codes = node.ownNodes().filter(({ key, parent }) => key === 'code' && parent?.type === 'Coding');
  return codes.length > 0 && codes.every(({ isEmpty }) => isEmpty);
}

function markAbsent(node: ElementNode, definitions: Definitions): void {
  for (const child of node.children) child.isDropped = true;
  for (const mark of treeOf(definitions, dataAbsent(), 'Element').children) node.adopt(mark);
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
