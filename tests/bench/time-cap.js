export class OverTimeCap extends Error {
  constructor(seconds) {
    super(`It did not end within ${seconds} s.`);
    this.seconds = seconds;
  }
}

/** The caller has to end the work, if it is still going. */
export async function within(seconds, work) {
  let timer;
  const cap = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new OverTimeCap(seconds)), seconds * 1000);
  });
  try {
    return await Promise.race([work, cap]);
  } finally {
    clearTimeout(timer);
  }
}
