// A browser tells only the path from the chosen file or folder, so `a.json` may be `export/a.json`.

/** `a/b/c`, `b/c` and `c`. */
export function endingsOf(path: string): string[] {
  return path.split('/').map((_, place, steps) => steps.slice(place).join('/'));
}

/** The file or folder that the user chose, with which the path begins. */
export function rootNameOf(name: string): string {
  return name.replace(/\/.*/s, '');
}

/** Takes the name, or else the first free one of `name (2)`, `name (3)` and so on. */
export function takeFolderName(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} (${count})`;
  taken.add(free);
  return free;
}

/** The paths of a recipe that no file stands for, and the files that it does not name. A path may name a folder. */
export function compareNames(paths: string[], names: string[]): { missing: string[]; added: string[] } {
  const plain = (path: string): string =>
    path
      .split(/[\\/]/)
      .filter((step) => !/^\.*$/.test(step))
      .join('/');
  const plainPaths = paths.map(plain);
  const [isAmongNames, isAmongPaths] = [finderAmong(names), finderAmong(plainPaths)];
  const [roots, lastSteps] = [new Set(names.map(rootNameOf)), new Set(plainPaths.map(lastStepOf))];
  return {
    missing: paths.filter((path) => !isAmongNames(plain(path)) && !roots.has(lastStepOf(plain(path)))),
    added: names.filter((name) => !isAmongPaths(name) && !lastSteps.has(rootNameOf(name))),
  };
}

/** Whether a path is the end of one of these, or one of these the end of it. */
function finderAmong(paths: string[]): (path: string) => boolean {
  const [whole, endings] = [new Set(paths), new Set(paths.flatMap(endingsOf))];
  return (path) => endings.has(path) || endingsOf(path).some((ending) => whole.has(ending));
}

function lastStepOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
