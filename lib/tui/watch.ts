import { isNoteName } from "../dialects/mod.ts";

/** An editor's save is several events. */
const SETTLE_MS = 100;
/** Catches midnight, and what a watcher misses: links out of the folder, network drives. */
const POLL_MS = 60_000;
const POLL_WITHOUT_WATCHER_MS = 3_000;

/** Calls back when the notes under some folders may have changed. */
export function watchNotes(folders: readonly string[], onChange: () => void): Disposable {
  const stack = new DisposableStack();
  let settling: ReturnType<typeof setTimeout> | undefined;
  stack.defer(() => clearTimeout(settling));
  stack.adopt(setInterval(onChange, POLL_MS), clearInterval);

  async function follow(): Promise<void> {
    for await (const { kind, paths } of stack.use(Deno.watchFs([...folders]))) {
      if (kind === "access" || !paths.some(mayHoldNotes)) continue;
      clearTimeout(settling);
      settling = setTimeout(onChange, SETTLE_MS);
    }
  }
  // The system allows only so many watches.
  follow().catch(() =>
    stack.disposed || stack.adopt(setInterval(onChange, POLL_WITHOUT_WATCHER_MS), clearInterval)
  );
  return stack;
}

/** A note, or what may be a folder. */
function mayHoldNotes(path: string): boolean {
  const name = path.replace(/.*[\\/]/s, "");
  return !/[\\/]\.git[\\/]/.test(path) && (isNoteName(name) || !name.includes("."));
}
