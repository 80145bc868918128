export interface Space {
  /** Whether the browser has promised not to clear the site's data by itself. */
  isPersistent: boolean;
  /** In bytes. Absent if the browser does not tell. */
  used?: number;
}

/** Gives whether the browser agreed. Only a page can ask, and some browsers pass the question on to the user. */
export async function askToPersist(): Promise<boolean> {
  try {
    return await navigator.storage.persist();
  } catch {
    return false;
  }
}

export async function measureSpace(): Promise<Space> {
  try {
    const [isPersistent, { usage }] = await Promise.all([
      navigator.storage.persisted(),
      navigator.storage.estimate(),
    ]);
    return { isPersistent, used: usage };
  } catch {
    return { isPersistent: false };
  }
}
