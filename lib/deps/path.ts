const posix = { dirname: posixDirname, relative: posixRelative, resolve: posixResolve };

/** Those for POSIX are our own: `deno-std` has them in 13 modules, which every run would load. */
export const { dirname, relative, resolve }: typeof posix = Deno.build.os === "windows"
  ? await import("npm:deno-std@1.4.0/path/windows/mod.js")
  : posix;

function posixDirname(path: string): string {
  let end = path.length;
  while (end > 0 && path[end - 1] === "/") end--;
  while (end > 0 && path[end - 1] !== "/") end--;
  while (end > 0 && path[end - 1] === "/") end--;
  return path.slice(0, end) || (path.startsWith("/") ? "/" : ".");
}

function posixResolve(...paths: string[]): string {
  return `/${namesOf(paths).join("/")}`;
}

function posixRelative(from: string, to: string): string {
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
