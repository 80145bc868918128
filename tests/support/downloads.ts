// Judges a download without Ferry's own readers.
import { unzipSync } from 'fflate';

/** Texts by name, in the order of the names. */
export function filesInZip(bytes) {
  const files = Object.entries(unzipSync(bytes)).map(([name, content]) => [
    name,
    Buffer.from(content).toString(),
  ]);
  return new Map(files.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Posts each bundle as it is. `send` takes a Request. */
export async function postInOrder(files, base, send = fetch) {
  for (const [name, body] of files) {
    const headers = { 'Content-Type': `application/fhir+${name.split('.').at(-1)}` };
    const reply = await send(new Request(base, { method: 'POST', headers, body }));
    if (!reply.ok) throw new Error(`${name} was refused: ${await reply.text()}`);
  }
}
