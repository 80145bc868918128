import type { Json } from '../fhir/json';
import type { ErrorCode, Remedies } from './remedies';
import type { Role } from './request';

/** An error whose message tells the user what happened, and to what. The host adds the remedy for its code. */
export class FerryError extends Error {
  constructor(
    message: string,
    readonly code: ErrorCode = 'failed',
  ) {
    super(message);
  }
}

/** Any error as the user is to read it. */
export function explain(error: unknown, remedies: Remedies): string {
  const unexpected = isStorageFull(error)
    ? new FerryError("Ferry's storage is full.", 'storage-full')
    : new FerryError(`Ferry met an error that it did not expect: ${messageOf(error)}`);
  const { message, code } = error instanceof FerryError ? error : unexpected;
  const remedy = (remedies as Partial<Record<ErrorCode, string>>)[code];
  return remedy && !message.includes(remedy) ? `${message} ${remedy}` : message;
}

/** As `explain`, but as an error that keeps its code, for a caller outside the engine. */
export function withRemedy(error: unknown, remedies: Remedies): FerryError {
  return new FerryError(explain(error, remedies), error instanceof FerryError ? error.code : undefined);
}

export function isStorageFull(error: unknown): boolean {
  return /quota|ENOSPC|No space left/i.test(String(error));
}

interface FailedReply {
  /** Absent when no reply could be read. */
  status?: number;
  body?: Json;
  retryAfterMs?: number;
  timedOut?: boolean;
  /** The reply was beyond Ferry's limit, and was not read to its end. */
  isTooLarge?: boolean;
}

export class RequestError extends FerryError {
  constructor(
    message: string,
    readonly reply: FailedReply = {},
    code: ErrorCode = 'request-failed',
  ) {
    super(message, code);
  }

  /** The server asks for patience; it has not judged the request. */
  get isBusy(): boolean {
    return this.reply.status === 429 || this.reply.status === 503;
  }

  /** The same request may well succeed if it is sent again. */
  get isTransient(): boolean {
    const { status } = this.reply;
    return status === undefined || [408, 409, 429, 500, 502, 503, 504].includes(status);
  }

  /** A reply that was cut off, or replaced on the way, may come whole the next time. */
  get isGarbled(): boolean {
    return this.reply.status === 200 && !this.reply.isTooLarge;
  }

  /** A matter of permission, which the user may mend before resuming. */
  get isDenied(): boolean {
    return this.reply.status === 401 || this.reply.status === 403;
  }

  /** The server has judged what was sent, and would judge it the same again. */
  get isRefusal(): boolean {
    const { status = 0 } = this.reply;
    return status === 501 || (status >= 400 && status < 500 && ![401, 408, 409, 412, 429].includes(status));
  }

  get isGone(): boolean {
    return this.reply.status === 404 || this.reply.status === 410;
  }
}

/**
 * The server does not let Ferry in, and only the user can mend that. Every fallback must let this error through, or it
 * would be taken for a verdict on a resource.
 */
export class SignInError extends RequestError {
  constructor(
    message: string,
    readonly role: Role,
    readonly hadCredentials: boolean,
  ) {
    super(message, { status: 401 });
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Why Node's `fetch` failed, such as `ECONNREFUSED` or `self-signed certificate, DEPTH_ZERO_SELF_SIGNED_CERT`. */
export function networkCauseOf(error: unknown): string {
  if (error instanceof Error && error.cause) return networkCauseOf(error.cause);
  const { code } = Object(error) as { code?: unknown };
  const message = messageOf(error).trim();
  if (typeof code !== 'string' || message.includes(code)) return message;
  return message ? `${message}, ${code}` : code;
}

/** Gives a failed request as a value. Anything else, such as a pause or a lapsed sign-in, is still thrown. */
export async function orFailure<T>(request: Promise<T>): Promise<T | RequestError> {
  const reply = await orAnyFailure(request);
  if (reply instanceof SignInError) throw reply;
  return reply;
}

/** Gives a lapsed sign-in as a value too. */
export function orAnyFailure<T>(request: Promise<T>): Promise<T | RequestError> {
  return request.catch((error: unknown) => (error instanceof RequestError ? error : Promise.reject(error)));
}

/** A File stands for one state of a file on disk: https://w3c.github.io/FileAPI/#dfn-error-codes */
export function isChangeOnDisk(error: unknown): boolean {
  return error instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(error.name);
}

/** For a mistyped type: `holder` might have had it as a type of its own, and `place` is where the user wrote it. */
export function unknownTypeError(type: string, release: string, holder: string, place: string): FerryError {
  const message = `${type} is not a resource type of FHIR ${release} or of the ${holder}. Correct it in ${place}.`;
  return new FerryError(message, 'bad-input');
}
