import { stampOf, type Resource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import type { Operation } from '../query';

const APPLIED = ['_type', '_since', '_count', '_format'];

/** What a line wants of a record. Ferry applies it too, since servers ignore parts of it: HAPI does `_since`. */
export class Selection {
  private hasUndated = false;
  private hasGroups = false;

  constructor(readonly operation: Operation) {}

  /** The parameters that only the server can apply, such as `start`. */
  get unchecked(): string[] {
    return [...new URLSearchParams(this.operation.parameters).keys()].filter(
      (name) => !APPLIED.includes(name),
    );
  }

  /** A Group would bring all its other members along, so it has to be asked for. */
  wants(type: string): boolean {
    const { types } = this.operation;
    return types.length > 0 ? types.includes(type) : type !== 'Group';
  }

  keeps(resource: Resource): boolean {
    const { since, types } = this.operation;
    this.hasGroups ||= resource.resourceType === 'Group' && types.length === 0;
    if (!this.wants(resource.resourceType)) return false;
    if (since === undefined) return true;
    const updated = Date.parse(stampOf(resource).updated ?? '');
    this.hasUndated ||= Number.isNaN(updated);
    return !(updated < Date.parse(since));
  }

  report(subject: string): Finding[] {
    const findings: Finding[] = [];
    if (this.hasUndated) {
      const detail =
        'Some resources do not say when they last changed. They are copied, though they may be older than _since.';
      findings.push({ kind: 'warning', subject, detail });
    }
    if (this.hasGroups) {
      const detail =
        'The Groups that a patient is in are left out, since they would bring their other members along.';
      findings.push({ kind: 'notice', subject, detail });
    }
    return findings;
  }
}
