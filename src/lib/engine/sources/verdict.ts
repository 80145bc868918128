import { TextSet } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import type { Pass } from './pass';

/** A `short` search has all that the source shows, which is less than it counts. */
export type Verdict = 'complete' | 'short' | 'cut-off' | 'broken' | 'unsettled';

/** One that is disturbed, one that makes up for it, one that confirms that, and one to spare. */
const MAX_PASSES = 4;

/** What the passes through a search show. Undefined asks for another. */
export function judge(passes: Pass[]): Verdict | undefined {
  const whole = passes.filter(({ refusal }) => refusal === undefined);
  const [latest, previous] = [whole.at(-1), whole.at(-2)];
  if (latest && showsNoShift(latest)) return 'complete';
  if (latest && previous) {
    if (latest.isCutOff && previous.isCutOff) return 'cut-off';
    // What drops out of a snapshot was deleted, and moves nothing else.
    const isConfirmed = latest.style === 'snapshot' || (!previous.isCutOff && confirms(latest, previous));
    if (isConfirmed && !latest.isCutOff) return latest.isShort && previous.isShort ? 'short' : 'complete';
    if (meetTotalTwice(whole)) return 'complete';
  }
  if (passes.length < MAX_PASSES) return undefined;
  return passes.at(-1) === latest ? 'unsettled' : 'broken';
}

/** Offsets never show it: a deletion and an insertion together shift the pages and keep the total. */
function showsNoShift({ style, isShort, hasRepeats, totals }: Pass): boolean {
  if (isShort || style === 'offset') return false;
  return style !== 'cursor' || (!hasRepeats && totals.size <= 1);
}

/**
 * A pass skips a resource only if one that it has seen leaves its place. That one either comes again in the same
 * pass, or is missing from the next. "Nothing new" would prove less: two passes can skip the same resource.
 */
function confirms(later: Pass, earlier: Pass): boolean {
  // A pass that fell short may have ended early, so the next has to agree in full.
  if (earlier.isShort && later.matches.size !== earlier.matches.size) return false;
  if (!earlier.hasRepeats) return earlier.matches.isSubsetOf(later.matches);
  // Some servers' pages always overlap.
  return later.isInSameOrderAs(earlier);
}

/** For servers with no stable order: the earlier passes and the later ones each add up to the same full result. */
function meetTotalTwice(passes: Pass[]): boolean {
  const [total, ...otherTotals] = new Set(passes.flatMap(({ totals }) => [...totals]));
  if (otherTotals.length > 0 || countIn(passes) !== total) return false;
  return passes.some(
    (_, split) => countIn(passes.slice(0, split)) === total && countIn(passes.slice(split)) === total,
  );
}

function countIn(passes: Pass[]): number {
  const all = new TextSet();
  for (const { matches } of passes) for (const address of matches) all.add(address);
  return all.size;
}

export function describeVerdict(search: string, verdict: Verdict, passes: Pass[]): Finding[] {
  const last = passes.at(-1);
  if (verdict === 'complete' || !last) return [];
  const counts = `The source counts ${last.total} matches but sent ${last.matches.size}`;
  const advice = 'Split it into narrower searches, for example by _lastUpdated.';
  const detail = {
    short: `${counts}, also when asked again. Its count may be an estimate, or include resources that are hidden or just deleted.`,
    'cut-off': `${counts}, and seems to cap its results. The rest is not copied. ${advice}`,
    broken: `It broke off at page ${last.pages + 1}, after ${countIn(passes)} matches in ${passes.length} tries. ${last.refusal} The rest is not copied. ${advice}`,
    unsettled: `Its result kept changing during ${passes.length} passes, so there may be more matches than the ${countIn(passes)} found. Run the transfer again when the source is quieter.`,
  }[verdict];
  return [{ kind: verdict === 'short' ? 'warning' : 'unreadable', subject: search, detail }];
}
