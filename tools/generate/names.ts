import { idIn } from './definitions';
import { GeneratorError } from './error';
import type { Model, ModelType } from './model';
import type { NameSettings } from './settings';

/** What a module of types declares for itself, and the globals that it relies on. */
const RESERVED = ['Types', 'AnyResource', 'ResourceType', 'Array', 'Object'];

interface Candidate {
  id: string;
  /** What the settings' mappings know it by. */
  key: string;
  preferred?: string;
  plain: string;
}

/** One name for each primitive, type and value set of a model, by its id or URL. No two are the same. */
export class Names {
  private readonly byId = new Map<string, string>();
  private readonly owners = new Map<string, string>();

  constructor(
    private readonly model: Model,
    private readonly settings: NameSettings,
  ) {
    // Lower-case names like `string` and `boolean` are keywords, and `Date` and `String` are globals.
    for (const id of model.primitives.keys()) this.give(id, settings.prefix + pascalCase(id));
    for (const { id, kind } of model.types) if (kind !== 'backbone') this.give(id, id);
    this.nameBackbones(model.types.filter(({ kind }) => kind === 'backbone'));
    this.nameValueSets();
  }

  of(id: string): string {
    const name = this.byId.get(id);
    if (name === undefined) throw new GeneratorError(`In ${this.model.release}, ${id} has no name.`);
    return name;
  }

  private nameBackbones(backbones: ModelType[]): void {
    this.giveBest(
      backbones.map((type) => ({
        id: type.id,
        key: type.id,
        preferred: explicitNameOf(type),
        plain: pascalCase(type.id),
      })),
    );
  }

  private nameValueSets(): void {
    const { valueSetSuffix: suffix } = this.settings;
    const nameFrom = (text: string): string =>
      pascalCase(text).replace(new RegExp(`${suffix}s?$`), '') + suffix;
    this.giveBest(
      [...this.model.valueSets].map(([id, { name }]) => ({
        id,
        key: idIn(id),
        preferred: name && nameFrom(name),
        plain: nameFrom(idIn(id)),
      })),
    );
  }

  /** A preferred name counts only if nothing else could be meant by it. */
  private giveBest(candidates: Candidate[]): void {
    const claims = new Map<string | undefined, number>();
    for (const name of candidates.flatMap(({ preferred, plain }) => [...new Set([preferred, plain])]))
      claims.set(name, (claims.get(name) ?? 0) + 1);
    for (const { id, key, preferred, plain } of candidates) {
      const isFree = preferred !== undefined && claims.get(preferred) === 1 && !this.owners.has(preferred);
      this.give(id, this.settings.mappings[key] ?? (isFree ? preferred : plain));
    }
  }

  private give(id: string, wanted: string): void {
    const name =
      RESERVED.includes(wanted) || !/^[A-Z]/.test(wanted)
        ? this.settings.prefix + pascalCase(wanted)
        : wanted;
    const owner = this.owners.get(name);
    if (owner !== undefined) {
      throw new GeneratorError(
        `In ${this.model.release}, ${id} and ${owner} would both be named ${name}. Give one a mapping in the settings.`,
      );
    }
    this.owners.set(name, id);
    this.byId.set(id, name);
  }
}

/** Explicit names like `Contact` are unique only within their resource, so its name goes before them. */
function explicitNameOf({ id, explicitName }: ModelType): string | undefined {
  if (explicitName === undefined) return undefined;
  const [owner, name] = [id.replace(/\..*/, ''), pascalCase(explicitName)];
  return name.startsWith(owner) ? name : owner + name;
}

export function pascalCase(text: string): string {
  return text
    .split(/[^A-Za-z\d]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}
