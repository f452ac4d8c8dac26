import { resolve } from "../deps/path.ts";
import { statOf, writePrivate } from "../store/disk.ts";
import { git } from "./git.ts";

/** How many acts are remembered. Amending and picking reach back far less. */
const MOST_REMEMBERED = 500;

/** The commit at HEAD, and what has been done about it before. */
export class LastCommit {
  readonly subject: string;
  /** The values of its `Closes-Task` trailers. */
  readonly closes: readonly string[];
  /** The name of the work tree's folder. */
  readonly repository: string;
  readonly inRebase: boolean;
  readonly #authored: string;
  readonly #parents: string;
  readonly #ledger: string;

  constructor(cwd: string) {
    const format = "%at %ae%x00%P%x00%s%x00%(trailers:key=Closes-Task,valueonly,unfold)";
    const [authored, parents, subject, trailers] = git(
      cwd,
      ...["log", "-1", "--no-show-signature", "--encoding=UTF-8", `--format=${format}`],
    ).split("\0");
    const [top, own, common] = git(
      cwd,
      ...["rev-parse", "--show-toplevel", "--git-dir", "--git-common-dir"],
    ).split("\n");
    this.subject = subject;
    this.closes = [...new Set(trailers.split("\n").map((ref) => ref.trim()).filter(Boolean))];
    this.repository = top.slice(top.lastIndexOf("/") + 1);
    this.inRebase = ["rebase-merge", "rebase-apply"].some((name) =>
      statOf(resolve(cwd, own, name))
    );
    this.#authored = authored;
    this.#parents = parents;
    this.#ledger = resolve(cwd, common, "daybook-acts");
  }

  /**
   * Does something unless it was done for this commit before, under this hash or another: an
   * amended commit keeps its author's time and its parents, a picked one that time and its subject.
   */
  async once(act: string, perform: () => Promise<void>): Promise<void> {
    const keys = [this.#parents, this.subject].map((mark) =>
      JSON.stringify([act, this.#authored, mark])
    );
    const done = statOf(this.#ledger) ? Deno.readTextFileSync(this.#ledger).split("\n") : [];
    if (keys.some((key) => done.includes(key))) return;
    await perform();
    const kept = [...done, ...keys].slice(-2 * MOST_REMEMBERED).join("\n");
    writePrivate(this.#ledger, [new TextEncoder().encode(kept)]);
  }
}
