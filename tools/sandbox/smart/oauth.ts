/** https://www.rfc-editor.org/rfc/rfc6749#section-5.2 */
export class OAuthError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }

  toFields(): Record<string, string> {
    return { error: this.code, error_description: this.message };
  }
}

export function required(parameters: URLSearchParams, name: string): string {
  const [value, ...more] = parameters.getAll(name);
  if (!value) throw new OAuthError('invalid_request', `${name} is missing.`);
  if (more.length > 0) throw new OAuthError('invalid_request', `${name} is given more than once.`);
  return value;
}

export async function readForm(request: Request): Promise<URLSearchParams> {
  const mediaType = 'application/x-www-form-urlencoded';
  if (request.method !== 'POST' || !request.headers.get('Content-Type')?.startsWith(mediaType)) {
    throw new OAuthError('invalid_request', `This endpoint takes a POST of ${mediaType}.`);
  }
  return new URLSearchParams(await request.text());
}
