// With memory to spare, V8 lets a worker's heap grow to several times what is in use before it collects, and script cannot
// ask it to. But it does collect when buffers have grown by 64 MB, and a buffer that is never written takes no memory.
const BALLAST_BYTES = 2 ** 26;
/** Both have to pass between two collections, so that a small job has few and a large one loses little time. */
const [ROWS, LEAST_MS] = [30, 500];

const latest: { rows: number; time: number; ballast?: ArrayBuffer } = { rows: 0, time: 0 };

/** Called for each row that is stored or read, since garbage grows with those. */
export function noteRow(): void {
  if (++latest.rows < ROWS || performance.now() - latest.time < LEAST_MS) return;
  Object.assign(latest, { rows: 0, time: performance.now(), ballast: undefined });
  try {
    latest.ballast = new ArrayBuffer(BALLAST_BYTES);
  } catch {
    // A browser that is so short of memory collects by itself.
  }
}
