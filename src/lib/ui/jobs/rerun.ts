// Carries a press of Run again from the Jobs page to the job's own. Only memory holds it, so no link or reload repeats it.
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';

let askedId: string | undefined;

export function openToRerun(id: string): Promise<void> {
  askedId = id;
  return goto(resolve(`/?job=${id}`));
}

/** Gives the id of the job to preview anew, once. */
export function takeRerun(): string | undefined {
  const id = askedId;
  askedId = undefined;
  return id;
}
