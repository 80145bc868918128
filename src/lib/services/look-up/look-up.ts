import { parseBase } from '../../client/connect';
import { FerryError } from '../../client/errors';
import { keyedHash } from '../../engine/linkage/digests';
import { Ledger } from '../../engine/linkage/row';
import { networkOf, type Environment } from '../../engine/run/environment';
import { findLinkageKey } from '../../engine/store/checks';
import { linkageNewestFirst } from '../../engine/store/linkage';
import type { Answer } from './answer';
import { findSources } from './back';
import { matchInList, type Matcher } from './candidates';
import { listTargets } from './choices';
import { findCopies } from './forward';
import { Inquiry } from './inquiry';
import { readList, type List } from './list/read';
import type { Scope } from './meanings';
import { matchOnSource } from './source-ids';

export interface Question {
  target: string;
  /** As the user typed it. */
  scope?: Scope;
  list: List;
  /** Makes it the way back: the list then holds target references. An empty `search` reads all ids. */
  candidates?: List | { search: string };
}

export interface Findings {
  answers: Answer[];
  /** How the lists were read, and what the answers rest on. */
  notes: string[];
  /** What was not done, and why. */
  warnings: string[];
}

const SOURCE_NOT_ASKED =
  'The source was not asked. Its ids are those that the resources had when they were copied, and after a wipe they may be strangers.';

export async function lookUp(
  environment: Environment,
  { target, scope: typed, list, candidates }: Question,
  signal: AbortSignal,
  tell: (activity: string) => unknown,
): Promise<Findings> {
  const { store } = environment;
  const scope = typed && parseScope(typed);
  const { entries, notes } = await readList('The list', list);
  const match = candidates && (await matcherOf(candidates, scope, notes));

  const key = await findLinkageKey(store);
  const known = (await listTargets(store)).find(({ base }) => base === target);
  if (!key || !known) throw new FerryError(`This browser has no linkage for ${target}.`);
  tell('Reading the linkage');
  const ledger = new Ledger();
  for await (const chunk of linkageNewestFirst(store, target)) {
    signal.throwIfAborted();
    ledger.add(chunk);
  }

  const bases = known.sources.flatMap(({ scope }) => (scope.kind === 'server' ? scope.base : []));
  const context = { scope, bases, types: [...new Set([...ledger.types, ...known.types])].sort() };
  const inquiry = new Inquiry(target, ledger, keyedHash(key), context, networkOf(environment, signal), tell);
  const answers = await (match ? findSources(inquiry, entries, match) : findCopies(inquiry, entries));
  const asksSource = candidates !== undefined && 'search' in candidates;
  if (!asksSource && answers.some(({ source }) => source?.startsWith('http'))) notes.push(SOURCE_NOT_ASKED);
  return { answers, notes, warnings: inquiry.warnings };
}

function parseScope(scope: Scope): Scope {
  if (scope.kind === 'server') return { kind: 'server', base: parseBase('source', scope.base) };
  const dataSet = scope.dataSet.trim();
  if (dataSet === '') throw new FerryError("Enter the data set's name, as it was given for the transfer.");
  return { kind: 'files', dataSet };
}

/** Adds to `notes`. */
async function matcherOf(
  candidates: NonNullable<Question['candidates']>,
  scope: Scope | undefined,
  notes: string[],
): Promise<Matcher> {
  if ('content' in candidates) {
    const list = await readList('The list of candidates', candidates);
    notes.push(...list.notes);
    return matchInList(list.entries);
  }
  if (scope?.kind !== 'server')
    throw new FerryError('Choose the server to read the candidates from, or give a list of them.');
  return matchOnSource(scope.base, candidates.search);
}
