import { orFailure, RequestError } from '../../client/errors';
import { pathsChanged } from '../../fhir/content';
import { isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import type { Comparison } from '../job/facts';
import { basesOf, mismatchOf, verifyDigestOf, type Mismatch, type VerifyDigest } from '../linkage/digests';
import type { Copy, Reading } from '../run/outcomes';
import type { Run } from '../run/run';

export interface Judgement {
  comparison: Comparison;
  detail: string;
}

const MISMATCHES: Record<Mismatch, string> = {
  content: 'Its content is not what was sent.',
  links: 'A reference leads elsewhere than Ferry wrote it.',
  extras: 'A tag, security label, profile, extension of meta or narrative is not as it was sent.',
};
const STRANGER: Judgement = {
  comparison: 'missing',
  detail: "What has its id was written at another time than Ferry's copy, as after a wipe.",
};

/** Looking into a difference takes a request of its own, so only so many are. */
const MAX_EXPLAINED = 200;

/** Compares copies with what was sent. */
export class Comparer {
  private explained = 0;

  constructor(private readonly run: Run) {}

  async judge({ item: copy, resource, refusal }: Reading<Copy>): Promise<Judgement> {
    if (refusal) return { comparison: 'unreadable', detail: refusal.message };
    if (!resource) return { comparison: 'missing', detail: 'The target does not have it.' };
    const stamp = stampOf(resource);
    const isSameVersion = stamp.version !== undefined && stamp.version === copy.version;
    if (isSameVersion && isOtherTime(resource, copy)) return STRANGER;
    if (!copy.verifyDigest)
      return { comparison: 'unreadable', detail: 'The Ferry that wrote it kept nothing to compare it with.' };

    const mismatch = await this.mismatchOf(copy.verifyDigest, resource);
    if (!mismatch) return { comparison: 'same', detail: '' };
    const cause = isSameVersion
      ? 'It has the version that Ferry wrote, so the target changed it in storing it. Servers drop elements that they do not know.'
      : await this.explain(copy, copy.verifyDigest, resource);
    return cause === undefined
      ? STRANGER
      : { comparison: 'different', detail: `${MISMATCHES[mismatch]} ${cause}`.trim() };
  }

  /** The browser no longer has what was sent, but the target's history may. Undefined if that is another's. */
  private async explain(
    copy: Copy,
    verifyDigest: VerifyDigest,
    resource: Resource,
  ): Promise<string | undefined> {
    const { target } = this.run;
    const { version } = stampOf(resource);
    if (!version || !copy.version) return '';
    const edited = `It is at version ${version}, and Ferry wrote version ${copy.version}.`;
    if (++this.explained > MAX_EXPLAINED) return edited;
    const written = await orFailure(target.read(copy.reference, copy.version));
    if (!written || written instanceof RequestError) return edited;
    if (isOtherTime(written, copy)) return undefined;
    const paths = pathsChanged(written, resource, basesOf(target.capabilities));
    return [
      edited,
      paths.length > 0 && `Changed since: ${listFew(paths)}.`,
      (await this.mismatchOf(verifyDigest, written)) && 'The target changed that version too, in storing it.',
    ]
      .filter(Boolean)
      .join(' ');
  }

  private async mismatchOf(verifyDigest: VerifyDigest, resource: Resource): Promise<Mismatch | undefined> {
    return mismatchOf(
      verifyDigest,
      verifyDigestOf(await this.run.hash(), this.run.target.capabilities, resource),
    );
  }
}

function isOtherTime(resource: Resource, copy: Copy): boolean {
  const stamp = stampOf(resource);
  return stamp.updated !== undefined && copy.updated !== undefined && !isSameTime(stamp, copy);
}
