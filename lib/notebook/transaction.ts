/** A script's transaction: many calls of the notebook on one overlay, which is written at the end. */
import { AsyncLocalStorage } from "node:async_hooks";
import { UsageError } from "../errors/errors.ts";
import type { TransactionOptions } from "../scripting/types.ts";
import type { JoinedTransaction, Session } from "../session/session.ts";
import { MovingOverlay } from "../store/moving_overlay.ts";
import { transact, type Transaction } from "../store/transaction.ts";
import { createFacade } from "./facade.ts";
import { HeldEvents } from "./held_events.ts";
import type { Notebook } from "./types.ts";

type Run<T> = (session: Session) => T | Promise<T>;

/** Where a call comes from. */
interface Caller {
  readonly transaction: OpenTransaction;
  /** From inside a write, as a template's function is. To wait for that write would never end. */
  readonly isWriting: boolean;
}

/** The transactions of one notebook. A call made inside one joins it, on whichever object. */
export class Transactions {
  readonly #callers = new AsyncLocalStorage<Caller>();

  /** The session of the transaction that the running code is in. */
  current(): Session | undefined {
    const transaction = this.#callers.getStore()?.transaction;
    return transaction?.isOpen ? transaction.session : undefined;
  }

  async run<T>(outer: Session, run: Run<T>, options: TransactionOptions): Promise<Transaction<T>> {
    const dryRun = Boolean(options.dryRun || outer.environment.options.dryRun);
    const transaction = new OpenTransaction(this, this.#callers, outer, dryRun);
    let value: T;
    try {
      value = await this.#callers.run({ transaction, isWriting: false }, run, transaction.session);
    } finally {
      await transaction.close();
    }
    for (const check of transaction.checks) await check();
    const { overlay, labels: [first = "transaction", ...more] } = transaction;
    const label = options.label ?? (more.length > 0 ? `${first}, and ${more.length} more` : first);
    // This plan may run again, where the script's function must not.
    const written = await outer.transact(label, options, (target) => target.adopt(overlay));
    if (!written.dryRun) await transaction.events.fire(outer, overlay);
    return { ...written, value };
  }
}

/** Up to here an edit is checked at once, so that a script can catch even the rarest refusal. */
const SINGLE_EDITS = 5;

class OpenTransaction implements JoinedTransaction {
  readonly overlay: MovingOverlay;
  readonly session: Session;
  readonly events = new HeldEvents();
  readonly labels: string[] = [];
  readonly checks = new Set<() => Promise<void>>();
  isOpen = true;
  readonly #callers: AsyncLocalStorage<Caller>;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    transactions: Transactions,
    callers: AsyncLocalStorage<Caller>,
    outer: Session,
    readonly dryRun: boolean,
  ) {
    this.#callers = callers;
    const overlay = this.overlay = new MovingOverlay(outer.notes);
    const { environment } = outer;
    let notebook: Notebook | undefined;
    const session: Session = this.session = {
      ...outer,
      notes: overlay,
      joined: this,
      environment: { ...environment, options: { ...environment.options, dryRun } },
      get notebook() {
        return notebook ??= createFacade(() => transactions.current() ?? session);
      },
      transact: (label, options, plan) =>
        this.inTurn(async () => {
          // In a dry run too, each edit builds on those before it.
          const step = { label, time: "", dryRun: Boolean(options.dryRun) };
          const done = await transact(overlay, step, plan);
          await overlay.showRenames();
          if (!done.dryRun && (done.changes.length > 0 || done.renames)) this.labels.push(label);
          return { ...done, dryRun: done.dryRun || dryRun };
        }),
      transaction: (run, options) => this.inTurn(() => transactions.run(session, run, options)),
      emit: (...event) => Promise.resolve(this.events.hold(...event)),
    };
  }

  get takesBatches(): boolean {
    return this.labels.length >= SINGLE_EDITS &&
      !this.session.setup.layers.some(({ config }) => config.on);
  }

  /** Waits for the writes that have begun, and refuses any later one. */
  async close(): Promise<void> {
    for (let last; last !== this.#lastWrite;) await (last = this.#lastWrite);
    this.isOpen = false;
  }

  /** Writes take turns, since two at once would each start from the text without the other. */
  inTurn<T>(write: () => Promise<T>): Promise<T> {
    if (!this.isOpen) {
      throw new UsageError("The transaction has ended, so this edit was not made", {
        remedy: "Await every call inside a transaction, and do not keep its notebook.",
      });
    }
    const caller = this.#callers.getStore();
    if (caller?.transaction === this && caller.isWriting) return write();
    const result = this.#lastWrite.then(() =>
      this.#callers.run({ transaction: this, isWriting: true }, write)
    );
    this.#lastWrite = result.catch(() => {});
    return result;
  }
}
