/**
 * POSIX paths, as `deno-std` has them. Its three functions come in 13 modules, which every run would
 * have to load.
 */

export function dirname(path: string): string {
  let end = path.length;
  while (end > 0 && path[end - 1] === "/") end--;
  while (end > 0 && path[end - 1] !== "/") end--;
  while (end > 0 && path[end - 1] === "/") end--;
  return path.slice(0, end) || (path.startsWith("/") ? "/" : ".");
}

export function resolve(...paths: string[]): string {
  return `/${namesOf(paths).join("/")}`;
}

export function relative(from: string, to: string): string {
  const [source, target] = [namesOf([from]), namesOf([to])];
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  return [...source.slice(shared).fill(".."), ...target.slice(shared)].join("/");
}

/** The names that lead from the root to where these paths end, each taken from the one before. */
function namesOf(paths: readonly string[]): string[] {
  const start = paths.findLastIndex((path) => path.startsWith("/"));
  const names: string[] = [];
  for (
    const name of (start < 0 ? [Deno.cwd(), ...paths] : paths.slice(start)).join("/").split("/")
  ) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names;
}
