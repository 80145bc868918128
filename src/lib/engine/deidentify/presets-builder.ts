// Builds a preset's result in one pass, by a plan for each type that is made when the type is first met.
import { isObject, objectIn, objectsIn, textIn, type Json, type JsonObject } from '../../fhir/json';
import type { Slot, TypeInfo } from '../../fhir/model/definitions';
import { isResource, type Resource } from '../../fhir/resource';
import type { Preset } from '../recipe/recipe';
import type { Context, Setting } from './deidentifier';
import { AllowList, isQuantity, keepLabel } from './presets-elements';
import { BundleLinks, rootLinks, type Links } from './presets-links';
import { DROPPED_ELEMENTS, DROPPED_TYPES, EXTENSIONS, NEEDED_ELEMENTS } from './presets-lists';
import type { ExtensionRule } from './presets-lists';
import { isAboutAnother, keepReachable, nameContained } from './presets-contained';
import { dataAbsent, isBareReference, MASKED_MODIFIER } from './presets-pass';
import type { Finish, Keep, Pass, PresetSetting } from './presets-pass';
import { poolingAges } from './presets-values';

interface TypePlan {
  /** By JSON key, how a value is kept. A key that is not here goes. */
  steps: Map<string, { keep: Keep; isList: boolean }>;
  /** Groups of keys. Validity asks for one key of each group. */
  needed: Array<Array<[key: string, slot: Slot]>>;
  finish: Finish | undefined;
}

export class PresetBuilder {
  private readonly setting: PresetSetting;
  private readonly allowed: AllowList;
  private readonly links: Links;
  private readonly plans = new Map<string, TypePlan>();

  constructor(preset: Preset, setting: Setting) {
    this.setting = { ...setting, isSafeHarbor: preset === 'safe-harbor' };
    this.allowed = new AllowList(this.setting);
    this.links = rootLinks(this.setting);
  }

  build(given: Resource, context: Context): Resource | undefined {
    const pass = { context, links: this.links, days: undefined, locals: undefined, used: [] };
    if (this.mayBeSent(given) || this.setting.isInJob) return this.resource(given, pass, true);
    // Outside a job the caller expects a resource back, so a Binary or an unknown type gives an empty one.
    const [{ resourceType }, id] = [given, this.links.id(given)];
    const shell: Resource = { resourceType, ...(id !== undefined && { id }) };
    if (resourceType === 'Binary') this.markMissing(shell, given, this.planOf(resourceType).needed, pass);
    return this.labelled(shell);
  }

  private readonly mayBeSent = ({ resourceType }: Resource): boolean =>
    resourceType !== 'Binary' && this.setting.definitions.isResourceType(resourceType);

  /** Builds any resource but a contained one. `hasOwnDays` is for the root and for a Bundle's entries. */
  private resource(given: Json, outer: Pass, hasOwnDays: boolean): Resource | undefined {
    if (!isResource(given) || !this.mayBeSent(given)) return undefined;
    const days = hasOwnDays && !this.setting.isSafeHarbor ? outer.context.daysOf(given) : outer.days;
    const pass: Pass = { ...outer, days, locals: nameContained(given, this.mayBeSent), used: [] };
    const made = this.body(given, outer.links.id(given), pass);
    if (pass.locals) this.addContained(made, given, pass);
    return this.labelled(made);
  }

  private labelled(made: Resource): Resource {
    const meta = objectIn(made.meta);
    const done = ['REDACTED', this.setting.isSafeHarbor ? 'ANONYED' : 'PSEUDED'];
    const others = objectsIn(meta.security).filter(({ code }) => !done.includes(textIn(code) ?? ''));
    meta.security = [...others, ...done.map((code) => this.allowed.coding('v3-ObservationValue', code))];
    made.meta = meta;
    return made;
  }

  private addContained(made: Resource, given: Resource, pass: Pass): void {
    const built = objectsIn(given.contained).flatMap((one) => {
      const name = pass.locals?.get(`#${textIn(one.id)}`);
      if (!isResource(one) || !this.mayBeSent(one)) return [];
      const days = pass.days === undefined || isAboutAnother(one, given, pass) ? undefined : pass.days;
      const own: Pass = { ...pass, days, used: [] };
      const resource = this.body(one, name?.slice(1), own);
      pass.context.origins?.set(resource, one);
      // A contained resource may have no labels (dom-5).
      delete resource.meta;
      return { resource, used: own.used };
    });
    const contained = keepReachable(built, pass.used);
    if (contained.length > 0) made.contained = contained;
  }

  private body(given: Resource, id: string | undefined, outer: Pass): Resource {
    const { resourceType } = given;
    const made: Resource = { resourceType, ...(id !== undefined && { id }), meta: {} };
    if (resourceType !== 'Bundle') return this.object(resourceType, given, outer, made) as Resource;
    const links = new BundleLinks(given, this.setting, this.mayBeSent);
    this.object(resourceType, given, { ...outer, links }, made);
    // A document must have an identifier (bdl-9).
    if (made.type === 'document' && given.identifier && !objectIn(made.identifier).system)
      made.identifier = { system: 'urn:ietf:rfc:3986', value: `urn:uuid:${links.ownUuid('document')}` };
    // A searchset must have a link to itself (bdl-18).
    if (made.type === 'searchset' && this.setting.definitions.release === 'R5')
      made.link ??= [{ relation: 'self', _url: dataAbsent() }];
    return made;
  }

  private object(type: string, given: JsonObject, pass: Pass, start?: JsonObject): JsonObject | undefined {
    const { steps, needed, finish } = this.planOf(type);
    const made = start ?? {};
    for (const key in given) {
      const [value, step] = [given[key] ?? null, steps.get(key)];
      if (!step || step.isList !== Array.isArray(value)) continue;
      const kept = Array.isArray(value)
        ? listOf(value, pass, (item) => step.keep(item, pass, given, made))
        : step.keep(value, pass, given, made);
      if (kept !== undefined) made[key] = kept;
    }
    if (finish && !finish(made, given, pass)) return undefined;
    if (isEmpty(made)) return undefined;
    this.markMissing(made, given, needed, pass);
    return made;
  }

  /** Gives what must be there a data-absent-reason, or a stand-in that has all that its own type needs. */
  private markMissing(made: JsonObject, given: JsonObject, needed: TypePlan['needed'], pass: Pass): void {
    for (const group of needed) {
      if (group.some(([key]) => key in made)) continue;
      const had = group.find(([key]) => given[key] !== undefined);
      const [key, slot] = had ?? group[0] ?? [];
      if (!key || !slot || !(had || slot.element.isRequired)) continue;
      const isPrimitive = this.setting.definitions.primitive(slot.type) !== undefined;
      const [parts, source = {}]: [JsonObject, JsonObject?] = [{}, objectsIn(given[key])[0]];
      if (!isPrimitive) this.markMissing(parts, source, this.planOf(slot.type).needed, pass);
      const standIn = isEmpty(parts) ? dataAbsent(had ? 'masked' : 'unknown') : parts;
      pass.context.origins?.set(standIn, source);
      // HAPI drops the extensions of an id, and those of a list that is not there.
      const [own, value] = slot.type === 'id' ? [key, 'masked'] : [isPrimitive ? `_${key}` : key, standIn];
      if (isPrimitive && slot.element.isList) made[key] = [null];
      made[own] = slot.element.isList ? [value] : value;
    }
  }

  private planOf(name: string): TypePlan {
    return this.plans.get(name) ?? this.plan(name);
  }

  private plan(name: string): TypePlan {
    const type = this.setting.definitions.type(name) as TypeInfo;
    const steps: TypePlan['steps'] = new Map();
    for (const [key, slot] of type.slots) {
      const keep = DROPPED_ELEMENTS.has(`${name}.${key}`) ? undefined : this.keepFor(type, key, slot);
      if (keep) steps.set(key, { keep: this.withAges(key, slot, keep, type), isList: slot.element.isList });
    }
    const groups = [
      ...type.required.map((element) => [element.name]),
      ...NEEDED_ELEMENTS.flatMap(([owner, ...names]) => (owner === name ? [names] : [])),
    ];
    const needed = groups.map((names) =>
      [...type.slots].filter(([, { element }]) => names.includes(element.name)),
    );
    const plan = { steps, needed, finish: name === 'BundleEntry' ? finishEntry : this.allowed.finish(type) };
    this.plans.set(name, plan);
    return plan;
  }

  private keepFor(owner: TypeInfo, key: string, slot: Slot): Keep | undefined {
    const { definitions, isSafeHarbor } = this.setting;
    const { type, element } = slot;
    if (definitions.primitive(type)) return this.allowed.primitive(owner, key, slot);
    if (DROPPED_TYPES.has(type) || (type === 'Identifier' && isSafeHarbor)) return undefined;
    // The extensions of a list's items are matched by position, which does not hold once an item goes.
    if (key === 'contained' || (slot.extends && element.isList)) return undefined;
    if (key === 'extension') return (value, pass) => this.extension(value, EXTENSIONS, pass);
    // A reader must not use an element whose modifier it does not know, so an unknown one stands in for the removed one.
    if (key === 'modifierExtension') return () => ({ url: MASKED_MODIFIER, valueBoolean: true });
    if (type === 'Extension') return undefined;
    if (owner.name === 'Meta' && type === 'Coding') return keepLabel;
    if (type === 'Resource')
      return (value, pass) => this.resource(value, pass, key === 'resource' && owner.name === 'BundleEntry');
    return (value, pass) => {
      if (isObject(value)) return this.object(type, value, pass);
      return isBareReference(type, value) ? this.object(type, { reference: value }, pass) : undefined;
    };
  }

  private withAges(key: string, { type }: Slot, keep: Keep, owner: TypeInfo): Keep {
    const { definitions, isSafeHarbor } = this.setting;
    const info = definitions.type(type);
    const mayBeAge = type === 'Range' || (info ? isQuantity(info) : /^value(Integer|Decimal)$/.test(key));
    return isSafeHarbor && mayBeAge && owner.name !== 'Range' ? poolingAges(key, type, keep) : keep;
  }

  private extension(
    value: Json,
    rules: Map<string, ExtensionRule> | undefined,
    pass: Pass,
  ): Json | undefined {
    const given = objectIn(value);
    const url = textIn(given.url) ?? '';
    const rule = rules?.get(url);
    if (!rule) return undefined;
    const { values = [], codes, parts } = rule;
    if (codes)
      return codes.has(textIn(given.valueCode) ?? '') ? { url, valueCode: given.valueCode } : undefined;
    if (values.length === 0) return { url, _valueString: dataAbsent() };
    const extension = listOf(objectsIn(given.extension), pass, (part) => this.extension(part, parts, pass));
    if (extension) return { url, extension };
    const { steps } = this.planOf('Extension');
    for (const key of values) {
      const kept = steps.get(key)?.keep(given[key] ?? null, pass, given, {});
      if (kept !== undefined) return { url, [key]: kept };
    }
    return undefined;
  }
}

const finishEntry: Finish = (made, given, { links }) => {
  if (links instanceof BundleLinks) Object.assign(made, links.addressesOf(given));
  const hasLost = ['resource', 'request'].some((key) => given[key] !== undefined && !(key in made));
  return hasLost ? undefined : made;
};

function listOf(
  items: Json[],
  { context }: Pass,
  keep: (item: Json) => Json | undefined,
): Json[] | undefined {
  let list: Json[] | undefined;
  for (const item of items) {
    const kept = keep(item);
    if (kept === undefined) continue;
    (list ??= []).push(kept);
    if (context.origins && isObject(kept) && isObject(item)) context.origins.set(kept, item);
  }
  return list;
}

function isEmpty(object: JsonObject): boolean {
  for (const _ in object) return false;
  return true;
}
