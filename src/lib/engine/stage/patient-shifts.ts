// Settles whose dates each pseudonymized resource has. A patient goes by several names, and a resource may lead to
// its patient only through others.
import { setValue } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { parseRestReference } from '../../fhir/reference';
import { identifiersAskedFor, printIdentifiers } from '../../fhir/search';
import { daysFor, keyInLink, keyOfPatient, patientNamedBy } from '../deidentify/patients';
import { keepYears } from '../deidentify/presets';
import { append, at, groupBy } from '../plan/collections';
import { identifyCopies, type Identities } from '../plan/identity';
import { isFound, resolveLinks } from '../plan/resolve';
import type { PatientShift } from '../plan/summary';
import { SummaryTable, type Summaries } from '../plan/summary-table';
import { deidentificationOf, presetOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import { readRows } from '../store/store';
import { shift } from '../transform/shift';
import type { Revision } from './revise';

/** In the place of a patient's key, for a resource about several patients. No id holds a line break. */
const SEVERAL = '\n';

export async function settleShifts(run: Run): Promise<Revision> {
  if (presetOf(deidentificationOf(run.job.recipe)) !== 'pseudonymize') return () => false;
  const [owners, hash, definitions] = [await findOwners(run), await run.hash(), await run.definitions()];
  return ({ row, summary, resource }) => {
    const [owner, { shift: made, dates }] = [owners[row], summary];
    if (made?.days === undefined || !dates) return false;
    if (made.patients.length === 1 && made.patients[0] === owner) return false;
    const days = owner === undefined || owner === SEVERAL ? undefined : daysFor(hash, owner);
    if (days === made.days) return false;
    const ruled = walk(definitions, resource()).filter(({ path }) => made.ruled?.includes(path));
    // In one step, a date that is only a year or a month would be rounded twice.
    for (const amount of [-made.days, days ?? 0])
      shift({ amount, unit: 'days' })(resource(), definitions, summary);
    if (days === undefined) keepYears(resource(), definitions);
    for (const place of ruled) setValue(place, place.value);
    made.days = days;
    return true;
  };
}

/** By row, the key of the one patient whom it is about. */
async function findOwners(run: Run): Promise<Array<string | undefined>> {
  const [table, shifts]: [SummaryTable, Array<PatientShift | undefined>] = [new SummaryTable(), []];
  for await (const { items } of readRows(run.store.summaries, { jobId: run.job.id })) {
    run.signal.throwIfAborted();
    for (const summary of items) table.add(summary);
    for (const summary of items) shifts.push(summary.shift);
  }
  const [{ summaries }, definitions] = [table, await run.definitions()];
  const { fileBases } = run.job.recipe.options;
  const isResourceType = (type: string): boolean => definitions.isResourceType(type);
  const resolutions = resolveLinks(table, summaries, { losses: [], fileBases, isResourceType });
  const identities = identifyCopies(summaries, resolutions, '');
  const conditionKeys = findConditionKeys(summaries, identities);
  const byMatchKey = new Map<string, number[]>();
  summaries.forEach(({ matchKeys }, row) => matchKeys.forEach((key) => append(byMatchKey, key, row)));

  const owners = new Array<string | undefined>(summaries.length);
  const give = (row: number, key: string | undefined): boolean => {
    const before = owners[row];
    if (key === undefined || key === before || before === SEVERAL) return false;
    owners[row] = before === undefined ? key : SEVERAL;
    return true;
  };
  /** Pairs of rows: the first is about whomever the second is about. */
  const follows: number[] = [];
  summaries.forEach((summary, row) => {
    const { patients = [], subjects = [] } = shifts[row] ?? {};
    if (summary.type === 'Patient') {
      const { key, ownKey } = identities.at(row);
      // Entries that a condition has made one patient have ids of their own.
      const own = ownKey === undefined ? (patients[0] ?? keyOfPatient(summary)) : keyInLink(key);
      return void give(row, conditionKeys.get(key) ?? own);
    }
    // A subject may be given by an identifier alone.
    const described = subjects.length > 0 ? [] : (summary.subjects ?? []);
    const named = described.flatMap(({ matchKeys }) => matchKeys.flatMap((key) => byMatchKey.get(key) ?? []));
    for (const other of named) follows.push(row, other);
    if (named.length > 0) return;
    const links = summary.links.map(({ text }, link) => ({ text, link }));
    const subjectLinks = subjects.length > 0 ? links.filter(({ text }) => subjects.includes(text)) : links;
    // A subject that is no link is contained.
    if (subjectLinks.length === 0) for (const key of patients) give(row, key);
    for (const { text, link } of subjectLinks) {
      const found = resolutions.at(summary.linksStart + link);
      if (isFound(found)) for (const other of [found].flat()) follows.push(row, other);
      else for (const key of patientNamedBy(text, subjects.length > 0)) give(row, key);
    }
  });
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (let pair = 0; pair < follows.length; pair += 2)
      isChanged = give(at(follows, pair), owners[at(follows, pair + 1)]) || isChanged;
  }
  return owners;
}

/**
 * By identity, the key of each patient who has no id but is created on condition of an identifier. Each bundle
 * gives such a patient a new placeholder, and the target takes them all for one.
 */
function findConditionKeys(summaries: Summaries, identities: Identities): Map<string, string> {
  const keyAt = (row: number): string | undefined => {
    const { id, fullUrl, condition } = summaries.at(row);
    if (id !== undefined || parseRestReference(fullUrl) || !condition?.isMet) return undefined;
    return identifiersAskedFor(condition.query)?.map(printIdentifiers).sort().join('&');
  };
  const rows = summaries.where(({ type }) => type === 'Patient');
  const found = new Map<string, string>();
  for (const [identity, copies] of groupBy(rows, (row) => identities.at(row).key)) {
    const keys = copies.map(keyAt);
    if (keys.every((key) => key !== undefined)) found.set(identity, at(keys.sort(), 0));
  }
  return found;
}
