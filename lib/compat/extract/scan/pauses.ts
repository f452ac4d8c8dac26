const PAUSE_EVERY_MS = 50;

/** Signals arrive through the event loop, which a scan of blocking reads must give a turn. */
export class Pauses {
  readonly #signal: AbortSignal | undefined;
  #next = performance.now() + PAUSE_EVERY_MS;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  /** Pauses if that is due, and throws once the scan has been stopped. */
  async breathe(): Promise<void> {
    if (performance.now() >= this.#next) await this.pause();
    this.#signal?.throwIfAborted();
  }

  async pause(): Promise<void> {
    if (!this.#signal) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.#next = performance.now() + PAUSE_EVERY_MS;
    this.#signal.throwIfAborted();
  }
}
