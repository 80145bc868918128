import { bundle, resource } from './resources';

export const under = (dataSet, resources) => ({ dataSet, files: { 'a.json': bundle(resources) } });

/** Runs a job that puts a stranger at `address`, with the user's consent. */
export async function overwrite(ferry, address) {
  const request = { ...under('strangers', [resource(address, {}, 'stranger')]), idMode: 'kept' };
  return ferry.press('start', await ferry.press('decide', await ferry.preview(request), { overwrite: true }));
}
