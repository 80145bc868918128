const COMMON =
  'resourceType id meta implicitRules language text contained extension modifierExtension identifier';

/** R4's top-level elements, for enough types to show what dropping the unknown does. `*` stands for a choice. */
const ELEMENTS = new Map(
  Object.entries({
    Patient: `active name telecom gender birthDate deceased* address maritalStatus multipleBirth* photo contact
      communication generalPractitioner managingOrganization link`,
    Observation: `basedOn partOf status category code subject focus encounter effective* issued performer value*
      dataAbsentReason interpretation note bodySite method specimen device referenceRange hasMember derivedFrom
      component`,
  }).map(([type, names]) => {
    const choices = `${COMMON} ${names}`.replaceAll('*', '[A-Z]\\w+').replace(/\s+/g, '|');
    return [type, new RegExp(`^_?(${choices})$`)];
  }),
);

/** True for every element of a type that is not listed. */
export function isKnownElement(type: string, name: string): boolean {
  return ELEMENTS.get(type)?.test(name) ?? true;
}
