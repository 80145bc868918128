// The allow-list: which primitive values stay, and what is done to a data type once its elements are built.
import { isDate } from '../../fhir/dates';
import { objectsIn, spellingOf, textIn, type JsonObject } from '../../fhir/json';
import { checkPrimitive } from '../../fhir/model/check-values';
import type { Slot, TypeInfo } from '../../fhir/model/definitions';
import { parseReference } from '../../fhir/reference';
import { RecentlyUsed } from '../plan/collections';
import { isSystem, pseudonymOf, systemOfPseudonyms } from './presets-links';
import {
  LABEL_SYSTEM,
  LABELS,
  RESTRICTED_ZIP3,
  STATES,
  UNITED_STATES,
  UNLISTED_CODES,
} from './presets-lists';
import { FERRY, MASKED_MODIFIER } from './presets-pass';
import type { Finish, Keep, Pass, PresetSetting } from './presets-pass';
import { keepDate, orderPeriod, poolAnswers } from './presets-values';

const CODE = /^\S+( \S+)*$/;
const SAMPLES = /^[-+\d.eEUL ]+$/;
/** Such as 1.2, or a LOINC code. */
const PLAIN_LINK_ID = /^\/?([1-9]?\d(\.[1-9]?\d){0,5}|\d{4,6}-\d)$/;
const LOINC_CANONICAL = /^http:\/\/loinc\.org\/(q|vs)\/(LL)?\d{1,6}-\d$/;
const CACHED_NAMES = 2000;

function text(change: (text: string, pass: Pass, given: JsonObject) => string | undefined): Keep {
  return (value, pass, given) => {
    const own = textIn(value);
    return own === undefined ? undefined : change(own, pass, given);
  };
}

function textIf(test: (text: string, given: JsonObject) => boolean): Keep {
  return text((own, _, given) => (test(own, given) ? own : undefined));
}

/** A display without a code is free text. */
const display = textIf((own, { code }) => own.length <= 1000 && isCode(textIn(code) ?? ''));
const isCode = (own: string): boolean => own.length <= 255 && CODE.test(own);
const unit = textIf((own) => own.length <= 64);

/**
 * The strings that stay, by `Type.element`. A code's display or a unit may still hold a name: the leak check finds the
 * job's own patients there, and nobody else.
 */
const TEXTS = new Map<string, Keep>([
  ['Coding.system', textIf(isSystem)],
  ['Coding.code', textIf(isCode)],
  ['Coding.display', display],
  ['Quantity.system', textIf(isSystem)],
  // A unit's code means nothing once its system has gone (qty-3).
  ['Quantity.code', textIf((own, { system }) => isCode(own) && (!system || isSystem(textIn(system) ?? '')))],
  ['Quantity.unit', unit],
  ['SampledData.data', textIf((own) => SAMPLES.test(own))],
  ['SampledData.offsets', textIf((own) => SAMPLES.test(own))],
  ['Address.state', textIf((own) => STATES.has(own.toUpperCase()))],
  ['Address.country', textIf((own) => /^[A-Z]{2,3}$/.test(own) || UNITED_STATES.test(own))],
  ['Address.postalCode', text((own, _, address) => zipAreaOf(own, address))],
  ['BundleEntryResponse.status', text((own) => /^[1-5]\d\d\b/.exec(own)?.[0])],
  ['Reference.reference', text(keepReference)],
]);

function zipAreaOf(postalCode: string, { country, state }: JsonObject): string | undefined {
  const isInStates =
    country === undefined
      ? state === undefined || STATES.has(textIn(state)?.toUpperCase() ?? '')
      : UNITED_STATES.test(textIn(country) ?? '');
  const area = isInStates ? /^(\d{3})(\d\d([- ]?\d{4})?)?$/.exec(postalCode.trim())?.[1] : undefined;
  return area !== undefined && RESTRICTED_ZIP3.has(area) ? '000' : area;
}

function keepReference(given: string, { links, locals, used }: Pass): string | undefined {
  const own = given.trim();
  if (!own.startsWith('#'))
    return own === '' || /(^|\/)Binary[/?]/.test(own) ? undefined : links.reference(own);
  const local = locals?.get(own);
  if (local !== undefined) used.push(local);
  return local;
}

export class AllowList {
  private readonly names = new RecentlyUsed<string, string>(CACHED_NAMES);

  constructor(private readonly setting: PresetSetting) {}

  /** How to keep a primitive of `owner`. Undefined if it goes. */
  primitive(owner: TypeInfo, key: string, slot: Slot): Keep | undefined {
    const { definitions, isSafeHarbor, hash } = this.setting;
    const { type, element } = slot;
    const path = `${isQuantity(owner) ? 'Quantity' : owner.name}.${key}`;
    const primitive = definitions.primitive(type);
    if (!primitive || TEXTS.has(path)) return TEXTS.get(path);
    if (isDate({ type })) return keepDate(key, slot, this.setting);
    if (type === 'boolean') return (value) => (typeof value === 'boolean' ? value : undefined);
    if (type === 'decimal') return (value) => (spellingOf(value) === undefined ? undefined : value);
    if (primitive.json === 'number' || type === 'integer64' || type === 'time')
      return (value) => (checkPrimitive(primitive, value) === undefined ? value : undefined);
    if (type === 'code') {
      const listed = new Set(Object.values(element.valueSet?.codes ?? {}).flat());
      const form = UNLISTED_CODES.get(key);
      return element.valueSet ? textIf((own) => listed.has(own)) : form && textIf((own) => form.test(own));
    }
    if (path === 'Reference.type') return textIf((own) => definitions.isResourceType(own));
    if (path === 'Identifier.system' || path === 'Identifier.value')
      return text((_, __, { system, value }) => {
        const [ownSystem = '', ownValue] = [textIn(system), textIn(value)];
        if (ownValue === undefined) return undefined;
        return key === 'system'
          ? systemOfPseudonyms(hash, ownSystem)
          : pseudonymOf(hash, [ownSystem, ownValue])[1];
      });
    // implicitRules is a modifier, so a stand-in takes its place.
    if (key === 'implicitRules') return text(() => MASKED_MODIFIER);
    if (/linkId$/i.test(key) || path === 'QuestionnaireItemEnableWhen.question')
      return text((own) => (PLAIN_LINK_ID.test(own) ? own : this.nameFor(own)));
    // The plan takes neither of these for a link.
    const isName =
      key === 'url' ? owner.kind === 'resource' && owner.slots.has('publisher') : key === 'system';
    if (type === 'canonical' && !isName) return text((own, pass) => this.canonical(own, pass));
    if (isName && key === 'url') return text((own) => this.canonicalName(own));
    if (key === 'sopClass') return textIf((own) => /^urn:oid:1\.2\.840\.10008(\.\d{1,3}){1,9}$/.test(own));
    if (key === 'uid' && !isSafeHarbor)
      return text((own) => (type === 'oid' ? 'urn:oid:' : '') + this.dicomUid(own));
    return undefined;
  }

  finish(type: TypeInfo): Finish | undefined {
    if (type.slots.has('linkId') && type.slots.has('answer') && this.setting.isSafeHarbor) return poolAnswers;
    return type.slots.has('dataAbsentReason') ? this.explainMissingValue : FINISHES.get(type.name);
  }

  /** The coding of one of HL7's own systems, whose names changed with R4. */
  coding(system: 'data-absent-reason' | 'v3-ObservationValue', code: string): JsonObject {
    const isOld = ['DSTU2', 'STU3'].includes(this.setting.definitions.release);
    const old = `http://hl7.org/fhir/${system.replace('v3-', 'v3/')}`;
    return { system: isOld ? old : `http://terminology.hl7.org/CodeSystem/${system}`, code };
  }

  private readonly explainMissingValue: Finish = (made, given) => {
    if (!made.dataAbsentReason && !hasValue(made) && hasValue(given))
      made.dataAbsentReason = { coding: [this.coding('data-absent-reason', 'masked')] };
    return made;
  };

  /** A keyed stand-in for a linkId or a canonical URL, so that a form and its answers still join. */
  private nameFor(name: string): string {
    return this.names.get(name, () => this.setting.hash(`name ${name}`).slice(0, 24));
  }

  private canonical(given: string, pass: Pass): string | undefined {
    const own = given.trim().replace(/(?<=.)[|#].*/s, '');
    const reference = parseReference(own);
    const isLink =
      reference.form === 'rest' ? !reference.base : own.startsWith('#') || own.startsWith('urn:uuid:');
    return isLink ? keepReference(own, pass) : this.canonicalName(own);
  }

  private canonicalName(url: string): string {
    return LOINC_CANONICAL.test(url) ? url : `${FERRY}/canonical/${this.nameFor(url)}`;
  }

  /** A UID under the root for UUIDs: https://dicom.nema.org/medical/dicom/current/output/chtml/part05/sect_B.2.html */
  private dicomUid(uid: string): string {
    const hex = this.setting.hash(`uid ${uid.replace('urn:oid:', '')}`).slice(0, 32);
    return `2.25.${BigInt(`0x${hex}`)}`;
  }
}

export function isQuantity({ slots, kind }: TypeInfo): boolean {
  return kind === 'complex' && slots.has('unit') && slots.has('comparator');
}

function hasValue(object: JsonObject): boolean {
  for (const key in object) if (key.startsWith('value') || key.startsWith('_value')) return true;
  return false;
}

function needs(...keys: string[]): Finish {
  return (made) => (made.extension || keys.some((key) => key in made) ? made : undefined);
}

const FINISHES = new Map<string, Finish>([
  ['Period', orderPeriod],
  // A section that had only its narrative has nothing left (cmp-1).
  ['CompositionSection', (made) => (made.entry || made.section ? made : undefined)],
  ['Coding', needs('code', '_code')],
  ['Identifier', needs('value', '_value')],
  ['Reference', needs('reference', 'identifier')],
  ['Address', needs('state', 'postalCode', 'country')],
  [
    'Patient',
    // The order of birth narrows a twin down to one.
    (made) => {
      if (made.multipleBirthInteger === undefined) return made;
      delete made.multipleBirthInteger;
      delete made._multipleBirthInteger;
      return Object.assign(made, { multipleBirthBoolean: true });
    },
  ],
]);

/** A tag or a security label stays if it is one of HL7's that a receiver has to heed. */
export const keepLabel: Keep = (value) => {
  const [{ system, code } = {}] = objectsIn(value);
  return LABELS.has(textIn(code) ?? '') && LABEL_SYSTEM.test(textIn(system) ?? '')
    ? { system, code }
    : undefined;
};
