/** V8 makes a substring a view of its source, so one id that is kept would keep a whole chunk of the file. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
