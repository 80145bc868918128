import type { Supervisor } from '../../client/network';
import type { Finding } from '../../fhir/wording';
import type { Pass } from './pass';

/** A total may be an estimate, and a result may grow while it is read. */
const isFarPast = (sent: number, total: number): boolean => sent > 2 * total + 50;
const mayBeEndless = (sent: number, expected: number): boolean => sent > 10 * expected + 500;

/** Watches a search whose pages run far past its total. Only the user can tell a wrong total from pages without end. */
export class Overrun {
  /** How many matches had come when the user last chose to go on. */
  private accepted = 0;
  private total?: number;

  constructor(
    private readonly subject: string,
    private readonly supervisor: Supervisor | undefined,
  ) {}

  /** Called after each page that is not the last. */
  async check({ order: { length: sent }, total }: Pass): Promise<void> {
    if (total === undefined || !isFarPast(sent, total)) return;
    this.total = total;
    const counts = `${this.subject} has run far past its total: the source counts ${total} matches, and has sent ${sent}`;
    this.supervisor?.showDelay(this, counts);
    if (!mayBeEndless(sent, Math.max(total, this.accepted))) return;
    await this.supervisor?.pause(
      `${counts}. Its pages may have no end. Press Resume to read on, or Cancel and then narrow the search or set a Limit.`,
    );
    this.accepted = sent;
  }

  end(): void {
    this.supervisor?.showDelay(this, undefined);
  }

  report(): Finding[] {
    if (this.total === undefined) return [];
    const detail = `The source counts ${this.total} matches, and its pages ran far past that. Its count may be wrong, or it may have sent more than you asked for. Check the counts before you start.`;
    return [{ kind: 'warning', subject: this.subject, detail }];
  }
}
