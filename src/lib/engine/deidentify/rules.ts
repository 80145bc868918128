import type { Rules } from '../recipe/rules';
import type { Deidentifier, Setting } from './deidentifier';

export function checkRules(rules: Rules): void {
  throw new Error(`${rules.preset}`);
}

export async function rulesDeidentifier(rules: Rules, setting: Setting): Promise<Deidentifier> {
  throw new Error(`${rules.preset} ${setting.now}`);
}
