// A sign-in may lack a right for a whole type. Asking for each of a million resources would only repeat the answer.
import type { RequestError } from '../../client/errors';
import { typeIn } from '../../fhir/reference';
import { KNOCK_ONS } from '../plan/knock-ons';

const MOST_IN_A_ROW = 3;

/** Counts the writes that the target has denied in a row, by type. */
export class Denials {
  private readonly byType = new Map<string, { count: number; message: string }>();

  /** `refused` says what the target did, such as "refused to delete". */
  constructor(private readonly refused: string) {}

  noteFailure(reference: string, { isDenied, reply, message }: RequestError): void {
    if (!isDenied && reply.status !== 405) return;
    const type = typeIn(reference);
    this.byType.set(type, { count: (this.byType.get(type)?.count ?? 0) + 1, message });
  }

  noteSuccess(reference: string): void {
    this.byType.delete(typeIn(reference));
  }

  /** Why the target is no longer asked for this resource, if it is not. */
  reasonToSkip(reference: string): string | undefined {
    const denied = this.byType.get(typeIn(reference));
    if (!denied || denied.count < MOST_IN_A_ROW) return undefined;
    return `The target ${this.refused} ${KNOCK_ONS.typeDenied(String(MOST_IN_A_ROW))} ${denied.message}`;
  }
}
