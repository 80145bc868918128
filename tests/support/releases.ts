/** Read by R4's model, it has no list of family names, nor of providers. */
export const DSTU2_XML = `<Patient xmlns="http://hl7.org/fhir"><id value="old"/><name><family value="Lee"/></name>
  <animal><species><coding><code value="dog"/></coding></species></animal>
  <careProvider><display value="Dr"/></careProvider></Patient>`;
