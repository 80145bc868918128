const ISSUE_CODES = {
  400: 'invalid',
  401: 'login',
  403: 'forbidden',
  404: 'not-found',
  405: 'not-supported',
  406: 'not-supported',
  409: 'conflict',
  410: 'deleted',
  412: 'conflict',
  413: 'too-costly',
  415: 'not-supported',
  422: 'business-rule',
  429: 'throttled',
  500: 'exception',
} as const;

/** A request turned down, with the HTTP status and the place in the request that say why. */
export class Refusal extends Error {
  readonly status: keyof typeof ISSUE_CODES;
  readonly expression: string | undefined;

  constructor(status: keyof typeof ISSUE_CODES, message: string, expression?: string) {
    super(message);
    this.status = status;
    this.expression = expression;
  }

  /** A `catchAll` stands in for the issue's code, and then no entry is named either. */
  toOutcome(catchAll?: string): object {
    const issue = {
      severity: 'error',
      code: catchAll ?? ISSUE_CODES[this.status],
      diagnostics: this.message,
      expression: this.expression && !catchAll ? [this.expression] : undefined,
    };
    return { resourceType: 'OperationOutcome', issue: [issue] };
  }
}

export const SUCCESS = {
  resourceType: 'OperationOutcome',
  issue: [{ severity: 'information', code: 'informational', diagnostics: 'Done.' }],
};

/** Gives a refusal back as a value. */
export function attempt<T>(step: () => T): T | Refusal {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Runs a step on behalf of a bundle entry, so that a refusal names that entry. */
export function blaming<T>(expression: string | undefined, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.status, error.message, expression) : error;
  }
}
