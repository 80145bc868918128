export const SCOPES_FIELD = {
  label: 'Scopes',
  placeholder: 'The least that will do',
  hint: 'Only for a server that wants others. Ferry asks by type where no wildcard is granted.',
};
