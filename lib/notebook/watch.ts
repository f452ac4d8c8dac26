import { isNoteName } from "../dialects/mod.ts";

/** An editor's save is several events. */
const SETTLE_MS = 100;
/** Catches midnight, and what a watcher misses: links out of the folder, network drives. */
const POLL_MS = 60_000;
const POLL_WITHOUT_WATCHER_MS = 1_500;

/**
 * Calls back when the notes under some folders may have changed: with the absolute paths that pass
 * `matters`, or with null where any may have.
 */
export function watchNotes(
  folders: readonly string[],
  onChange: (paths: readonly string[] | null) => void,
  matters: (name: string) => boolean = mayHoldNotes,
): Disposable {
  const stack = new DisposableStack();
  const poll = (ms: number) => stack.adopt(setInterval(() => onChange(null), ms), clearInterval);
  let settling: ReturnType<typeof setTimeout> | undefined;
  let changed = new Set<string>();
  stack.defer(() => clearTimeout(settling));
  poll(POLL_MS);

  function report(): void {
    const paths = [...changed];
    [changed, settling] = [new Set(), undefined];
    onChange(paths);
  }

  async function follow(): Promise<void> {
    for await (const { kind, paths, flag } of stack.use(Deno.watchFs([...folders]))) {
      if (flag === "rescan") onChange(null);
      for (const path of kind === "access" ? [] : paths) {
        if (/[\\/]\.git[\\/]/.test(path) || !matters(path.replace(/.*[\\/]/s, ""))) continue;
        changed.add(path);
        settling ??= setTimeout(report, SETTLE_MS);
      }
    }
  }
  // The system allows only so many watches.
  follow().catch(() => stack.disposed || poll(POLL_WITHOUT_WATCHER_MS));
  return stack;
}

/** A note, a calendar, or what may be a folder. */
function mayHoldNotes(name: string): boolean {
  return isNoteName(name) || /\.ics$/i.test(name) || !name.includes(".");
}
