// Rules that begin from a preset: what no rule has decided becomes what the preset has made of it.
import type { JsonObject } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { treeOf, type ElementNode } from './rules-tree';

/** `origins` has, for each object of the preset's result, the source's object that it stands for. */
export function fillFromPreset(
  root: ElementNode,
  result: Resource | undefined,
  origins: Map<JsonObject, JsonObject>,
  definitions: Definitions,
): void {
  fill(root, result && treeOf(definitions, result));

  function fill(node: ElementNode, made: ElementNode | undefined): void {
    if (!node.isDecided) node.value = made?.value;
    const unused = new Set(made?.children);
    for (const child of node.children) {
      const match = made && matchOf(child, made, unused);
      if (match) unused.delete(match);
      fill(child, match);
    }
    for (const added of node.isDecided ? [] : unused)
      if (added.element?.isList || node.childrenAt(added.name).every(({ isEmpty }) => isEmpty))
        node.adopt(added);

    if (node.kind === 'resource' && !made) node.isDropped = !isKeptByRules(node);
    // A rule that keeps an extension's value means its URL too.
    if (node.type === 'Extension' && !node.isEmpty)
      for (const url of node.childrenAt('url')) if (!url.isDecided) url.value ??= url.given;
  }

  function matchOf(child: ElementNode, made: ElementNode, unused: Set<ElementNode>): ElementNode | undefined {
    const [own, theirs] = [child.parent?.childrenAt(child.key) ?? [], made.childrenAt(child.key)];
    const isInPlace =
      child.kind === 'primitive' ? own.length === theirs.length : !child.element?.isList && own.length === 1;
    if (isInPlace) return theirs[own.indexOf(child)];
    const isSame = ({ given, object }: ElementNode): boolean =>
      child.kind === 'primitive'
        ? given === child.given
        : object !== undefined && origins.get(object) === child.object;
    return theirs.find((one) => unused.has(one) && isSame(one));
  }
}

/** Whether rules keep a resource that the preset leaves out. Nothing can refer to a contained one without its id. */
function isKeptByRules({ key, children }: ElementNode): boolean {
  const left = children.filter(({ isEmpty }) => !isEmpty).map((child) => child.key);
  return left.some((one) => one !== 'id' && one !== 'meta') && (key !== 'contained' || left.includes('id'));
}
