/** Keeps a signal from ending the process in the middle of a write. */

/** The signals that ask a process to end, with their numbers. */
const SIGNALS: readonly (readonly [Deno.Signal, number])[] = Deno.build.os === "windows"
  ? [["SIGINT", 2], ["SIGBREAK", 21]]
  : [["SIGHUP", 1], ["SIGINT", 2], ["SIGTERM", 15]];

/** How long a signal may take to end the process. Only one with a listener of its own outlives it. */
const ENDING_MS = 1000;

let heeded: typeof SIGNALS | undefined;

/**
 * Runs `write`, which must not wait. A signal that comes meanwhile takes effect afterwards, and
 * `onSignal` hears of it first. If the write fails, its error stops the command instead.
 */
export async function holdingSignals(
  write: () => void,
  onSignal: (signal: Deno.Signal) => void,
): Promise<void> {
  const received: (typeof SIGNALS)[number][] = [];
  using listeners = new DisposableStack();
  for (const [signal, number] of heeded ??= heededSignals()) {
    const listener = () => received.push([signal, number]);
    Deno.addSignalListener(signal, listener);
    listeners.defer(() => Deno.removeSignalListener(signal, listener));
  }
  write();
  // The event loop takes up to two turns to call a listener, and only a timer is sure to turn it.
  for (let turn = 0; turn < 2; turn++) await pause(0);
  listeners.dispose();
  if (received.length === 0) return;
  onSignal(received[0][0]);
  await raise(...received[0]);
}

function pause(ms: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, ms));
}

/** Once Deno listens to any signal, one that `nohup` has it ignore needs a listener to stay so. */
function heededSignals(): typeof SIGNALS {
  const ignored = ignoredSignals();
  return SIGNALS.filter(([signal, number]) => {
    const isIgnored = (ignored >> number - 1 & 1) === 1;
    if (isIgnored) Deno.addSignalListener(signal, () => {});
    return !isIgnored;
  });
}

/** A bit for each, where the system tells. */
function ignoredSignals(): number {
  const mayRead = Deno.permissions.querySync({ name: "read" }).state === "granted";
  if (Deno.build.os !== "linux" || !mayRead) return 0;
  try {
    const status = Deno.readTextFileSync("/proc/self/status");
    return parseInt(/^SigIgn:.*(.{4})$/m.exec(status)?.[1] ?? "0", 16);
  } catch {
    return 0;
  }
}

/** A shell stops its loop only for a child that the signal itself ended. */
async function raise(signal: Deno.Signal, number: number): Promise<void> {
  try {
    Deno.kill(Deno.pid, signal);
  } catch {
    Deno.exit(128 + number);
  }
  await pause(ENDING_MS);
}
