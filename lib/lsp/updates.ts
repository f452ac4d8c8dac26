/** What follows each change without being asked for: diagnostics, and new agendas. */
import type { Lsp } from "../deps/language_server.ts";
import type { Agendas } from "./agendas.ts";
import { faultLine } from "./fault_line.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import type { Workspace } from "./workspace.ts";

/** Other notes and the agendas wait for a pause in typing, but not for ever. */
const PAUSE_MS = 200;
const LONGEST_WAIT_MS = 1_000;

export class Updates {
  /** What the editor was last sent, by URI. */
  readonly #sent = new Map<string, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #due = Infinity;
  #lastFault = "";

  constructor(
    readonly connection: Lsp.Connection,
    readonly workspace: Workspace,
    readonly agendas: Agendas,
    readonly tell: (message: string) => void,
  ) {}

  /** Sends a buffer's diagnostics: always after its own change, and otherwise if they differ. */
  publish(uri: string, hasChanged: boolean): Promise<void> {
    return this.#told(async () => {
      const version = this.workspace.buffers.get(uri)?.version;
      if (version === undefined) {
        if (this.#sent.delete(uri)) await this.connection.sendDiagnostics({ uri, diagnostics: [] });
        return;
      }
      const open = !this.agendas.has(uri) && await this.workspace.open(uri);
      if (!open) return;
      const diagnostics = await diagnosticsOf(open);
      const json = JSON.stringify(diagnostics);
      if (!hasChanged && this.#sent.get(uri) === json) return;
      this.#sent.set(uri, json);
      await this.connection.sendDiagnostics({ uri, version, diagnostics });
    });
  }

  /** Anything may follow from a change in another note. */
  soon(): void {
    clearTimeout(this.#timer);
    this.#due = Math.min(this.#due, performance.now() + LONGEST_WAIT_MS);
    const wait = Math.min(PAUSE_MS, this.#due - performance.now());
    this.#timer = setTimeout(() => this.#all(), Math.max(0, wait));
  }

  async #all(): Promise<void> {
    const { workspace } = this;
    this.#due = Infinity;
    for (const uri of [...workspace.buffers.keys()]) {
      await workspace.inTurn(() => this.publish(uri, false));
      // Lets a keystroke in.
      await new Promise((resume) => setTimeout(resume));
    }
    await workspace.inTurn(() => this.#told(() => this.agendas.renew()));
  }

  /** No request waits for this work, so a fault is a message, and one that lasts is told once. */
  async #told(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const fault = faultLine(error);
      if (fault !== this.#lastFault) this.tell(this.#lastFault = fault);
    }
  }
}
