// The keys in rules of de-identification. Apart from rules.ts, so that the page can ask without loading zod.
import type { Rules } from './rules-format';

const KEYS = ['dateShiftKey', 'cryptoHashKey', 'encryptKey'] as const;
const LEFT_OUT = '(left out by Ferry)';

/** Rules that may be kept and shown. If they had keys, `parseRules` refuses the result. */
export function withoutKeys(rules: Rules): Rules {
  const keys = KEYS.filter((key) => rules.parameters?.[key]).map((key) => [key, LEFT_OUT] as const);
  return keys.length > 0
    ? { ...rules, parameters: { ...rules.parameters, ...Object.fromEntries(keys) } }
    : rules;
}

export function lacksKeys({ parameters }: Rules): boolean {
  return KEYS.some((key) => parameters?.[key] === LEFT_OUT);
}
