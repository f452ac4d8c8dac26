/** A compiled daybook has no `deno run`, so it runs a block's script under this first argument. */
export const SCRIPT_ENTRY = "--internal-run-script";

/** Returns when the module has loaded. The process must then be left to end by itself. */
export async function runScriptEntry(path: string): Promise<void> {
  const { pathToFileURL } = await import("node:url");
  await import(pathToFileURL(path).href);
}
