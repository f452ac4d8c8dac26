/** Null for a name such as `[z-a].md`, which then matches only itself. */
export async function compileGlob(glob: string): Promise<RegExp | null> {
  const { globToRegExp } = await import("../deps/glob.ts");
  try {
    return globToRegExp(glob.replace(/\*{3,}/g, "**"), { extended: false, globstar: true });
  } catch {
    return null;
  }
}
