import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Rare enough that few keystrokes wait for it. */
const TASKS_BETWEEN = 200;

/**
 * Returns what to call after each task. Left alone, V8 lets garbage grow to several times the memory
 * in use, which suits a command but not a server that runs all day.
 */
export function garbageCollector(): () => void {
  setFlagsFromString("--expose-gc");
  const collect: (() => void) | undefined = runInNewContext("globalThis.gc");
  let tasks = 0;
  return () => {
    if (collect && ++tasks % TASKS_BETWEEN === 0) setTimeout(() => collect());
  };
}
