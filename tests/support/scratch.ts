/** Scratch space that keeps one page in memory. Each file takes `room` pages. */
export function scratchInMemory({ room = Infinity, isAbsent = false } = {}) {
  const space = {
    cachedBytes: 1,
    reads: 0,
    openFiles: 0,
    async open() {
      if (isAbsent) throw new Error('There is no file system.');
      const pages = [];
      space.openFiles++;
      return {
        write(place, page) {
          if (place >= room) throw new Error('The disk is full.');
          if (pages[place]) throw new Error('A nonce would be used twice.');
          pages[place] = page.slice();
        },
        read: (place, into) => (space.reads++, into.set(pages[place])),
        close: async () => void space.openFiles--,
      };
    },
  };
  return space;
}
