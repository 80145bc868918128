/** Works through an iterator, plain or async, with this many items in hand at once. */
export async function inLanes(lanes, items, work) {
  async function lane() {
    for await (const item of items) await work(item);
  }
  await Promise.all(Array.from({ length: lanes }, lane));
}
