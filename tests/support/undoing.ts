/** What a server holds, by address, without what each write changes. Takes a sandbox, or a snapshot of HAPI. */
export function contentsOn(server) {
  const contents = [...server.dump()].map(([address, text]) => {
    const { meta = {}, ...resource } = JSON.parse(text);
    return [address, { ...resource, labels: [meta.tag, meta.security, meta.profile] }];
  });
  return Object.fromEntries(contents);
}
