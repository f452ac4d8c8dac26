/** The words that start this very daybook again, without the help of `PATH`. */
export function ownCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const isBundled = !import.meta.url.endsWith(".ts");
  const entry = isBundled ? Deno.mainModule : new URL("../../cli.ts", import.meta.url).href;
  // A checkout brings its own deno.json. Anywhere else Deno would take the repository's.
  const isCheckout = !isBundled && entry.startsWith("file:");
  return [Deno.execPath(), "run", "-A", "--quiet", ...isCheckout ? [] : ["--no-config"], entry];
}
