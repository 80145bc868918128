// References to what the input lacks: whether the target has that, and what the preview says of each.
import { BulkReader } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { textIn } from '../../fhir/json';
import type { ConditionalReference } from '../../fhir/reference';
import { addressOf } from '../../fhir/resource';
import { readingsOf } from '../../fhir/search';
import type { Job } from '../job/job';
import { checkLinkage } from '../linkage/check';
import type { LinkageRow } from '../linkage/row';
import { at } from '../plan/collections';
import { keyNamedBy, uuidKey } from '../plan/identity';
import type { Nodes } from '../plan/nodes';
import type { Unresolved } from '../plan/resolve';
import { deidentificationOf, presetOf } from '../recipe/recipe';
import { Run } from '../run/run';
import { findChunksByType, findLinkageAt } from '../store/linkage';
import { loadPlan } from '../store/staging';
import { findMatches } from './conditions';
import { referenceOnTarget } from './search-terms';
import { confirmRows, findReusedId, findRows } from './linkage';
import type { Matching } from './matcher';

export function missingIn(nodes: Nodes): Unresolved[] {
  const missing = new Map<string, Unresolved>();
  for (const { targets } of nodes) {
    for (const target of targets) {
      if (typeof target !== 'object' || target.cause !== 'missing') continue;
      // One link that cannot be a name outweighs all that may be.
      if (!missing.has(target.key) || missing.get(target.key)?.mayBeName) missing.set(target.key, target);
    }
  }
  return [...missing.values()];
}

/** Attaches each to an earlier job's copy, or else to the only match of its condition, or to an id that the user trusts. */
export async function matchUnresolved(run: Run, matching: Matching): Promise<void> {
  const { store, job, target } = run;
  const { missing, existingTargets, freeNames, basis } = matching;
  await attachToEarlierCopies(run, matching);
  const open = missing.filter(({ key }) => !existingTargets.has(key));

  const found = new Map<string, string | undefined>();
  for (const { key, condition } of open) if (condition) found.set(key, await findOnlyMatch(run, condition));
  const trustable = open.filter(({ isOfPackage }) => !isOfPackage);
  const trusted = job.recipe.options.unresolved === 'trust' ? await withoutOwnCopies(run, trustable) : [];
  const present = await findHeld(target, trusted);
  for (const { key, rest } of trusted) if (rest && present.has(rest.address)) found.set(key, rest.address);
  // After the start, only what the preview showed stays: an id that has appeared since may be Ferry's own copy of another.
  const approved = job.step === 'write' ? (await loadPlan(store, job.id)).approvedTargets : found;
  for (const [key, address] of found) {
    if (!address || approved.get(key) !== address) continue;
    existingTargets.set(key, address);
    basis.approvedTargets.set(key, address);
  }

  // With kept ids, an id means the same on both sides. A job that de-identifies sends no such name.
  const isFree = job.recipe.options.ids === 'kept' || deidentificationOf(job.recipe);
  const names = open.filter(({ mayBeName }) => mayBeName);
  const held = await findHeld(target, isFree ? [] : names);
  for (const { key, rest: { address = '' } = {} } of names)
    if (!held.has(address) || `/${held.get(address)}`.endsWith(`/${address}`)) freeNames.add(key);
}

async function attachToEarlierCopies(run: Run, matching: Matching): Promise<void> {
  const { missing, dataSet, sourceChecks, existingTargets, otherJobs } = matching;
  const types = !run.source && missing.some(({ uuid }) => uuid) ? await findLinkedTypes(run, otherJobs) : [];
  const identitiesOf = ({ rest, uuid }: Unresolved): string[] =>
    rest ? [keyNamedBy(rest, dataSet)] : uuid ? types.map((type) => uuidKey(type, uuid)) : [];
  const linkage = await findRows(run, missing.flatMap(identitiesOf));
  const onSource = new Map(Array.from(sourceChecks, (summary) => [summary.fullUrl, summary]));
  const rows = new Map<string, LinkageRow>();
  for (const reference of linkage.isEmpty ? [] : missing) {
    const { key } = reference;
    const [row, second] = identitiesOf(reference).flatMap((identity) => linkage.rowOf(identity) ?? []);
    if (!row || second) continue;
    // A server may have been wiped, and have given the id to another resource.
    const current = onSource.get(key);
    const isSame = current && !(await findReusedId(run, { identity: key, summary: current }, row));
    if (!run.source || isSame) rows.set(key, row);
  }
  const held = new Set(await confirmRows(run, [...rows.values()]));
  for (const [key, row] of rows) if (held.has(row)) existingTargets.set(key, row.reference);
  for (const { reference, isMatch, written } of held) {
    if (isMatch) matching.matchedTargets.add(reference);
    if (reference.startsWith('Patient/')) matching.patientStamps.set(reference, written);
  }
}

/** A UUID does not show its type, so it is tried under each. Earlier jobs may have copied types that no model has. */
async function findLinkedTypes(run: Run, otherJobs: Job[]): Promise<string[]> {
  const copied = otherJobs.flatMap(({ preview }) => preview?.types.map(({ type }) => type) ?? []);
  const types = [...(await run.definitions()).resourceTypes(), ...run.target.capabilities.types, ...copied];
  return [...(await findChunksByType(run.store, run.job.target, types)).keys()];
}

/** Another server's id cannot be trusted where the target gave that id to one of Ferry's copies. */
async function withoutOwnCopies({ store, job, target }: Run, missing: Unresolved[]): Promise<Unresolved[]> {
  const foreign = ({ rest }: Unresolved): string => (rest?.base === undefined ? '' : rest.address);
  const rows = await findLinkageAt(store, job.target, missing.map(foreign).filter(Boolean));
  const verdicts = await checkLinkage(target, [...rows.values()].flat());
  const taken = new Set(Array.from(verdicts.keys(), ({ reference }) => reference));
  return missing.filter((reference) => !taken.has(foreign(reference)));
}

/** The addresses among these that the target holds, each with the resource's own `url`. */
async function findHeld(target: FhirServer, missing: Unresolved[]): Promise<Map<string, string>> {
  const held = new Map<string, string>();
  const addresses = missing.flatMap(({ rest }) => rest?.address ?? []);
  for await (const { found } of new BulkReader(target).read(addresses))
    for (const [address, { url }] of found) held.set(address, textIn(url) ?? '');
  return held;
}

async function findOnlyMatch(run: Run, { type, query }: ConditionalReference): Promise<string | undefined> {
  for (const reading of readingsOf(query)) {
    const asked = await referenceOnTarget(run, reading);
    const matches = asked === undefined ? undefined : await findMatches(run.target, type, asked);
    if (matches?.length !== 0) return matches?.length === 1 ? addressOf(at(matches, 0)) : undefined;
  }
  return undefined;
}

export function describeMissing(job: Job, matching: Matching): void {
  const { missing, existingTargets, freeNames, basis, findings } = matching;
  for (const reference of missing) {
    const { key, rest, bundle, mayBeName, condition, isOfPackage } = reference;
    const subject = (job.recipe.source.files && !isOfPackage ? undefined : rest?.address) ?? key;
    if (existingTargets.has(key)) {
      const onTarget = condition ? 'it is the only match' : 'you trust its ids';
      const why = basis.approvedTargets.has(key) ? onTarget : 'an earlier job copied it there';
      const detail = `It is taken to be ${existingTargets.get(key)} on the target, since ${why}.`;
      findings.push({ kind: 'attached', subject, detail });
    } else if (mayBeName && freeNames.has(key)) {
      const detail =
        'A uri or canonical names it, and it is not among what is copied. The name is sent as it stands.';
      if (rest && !bundle && !deidentificationOf(job.recipe))
        findings.push({ kind: 'notice', subject: rest.address, detail });
    } else if (!bundle && !isOfPackage)
      findings.push({ kind: 'missing', subject, detail: explainAbsence(job, reference) });
  }
}

function explainAbsence({ recipe, target }: Job, { rest, condition }: Unresolved): string {
  const { source, selection, options } = recipe;
  let detail = 'It is not in the input.';
  if (condition)
    detail = `Nothing in the input matches it${target === '' ? '' : ', and not exactly one resource on the target'}.`;
  const how = deidentificationOf(recipe);
  if (condition && target !== '' && how && presetOf(how) !== 'pseudonymize')
    detail = 'Nothing in the input matches it, and a job that de-identifies does not ask the target for it.';
  if (rest && !source.files) {
    if (selection.fetchMissing) detail = 'The source did not give it.';
    else detail = 'It is not among the results, and fetching missing references is off.';
  }
  if (rest && options.unresolved === 'trust')
    detail += " The target does not have that id, or has Ferry's copy of something else under it.";
  return detail;
}
