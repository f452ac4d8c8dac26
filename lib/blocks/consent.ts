/** The one gate before code runs or a path leaves the notebook. */
import { type Place, RefusalError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { plain } from "../text/plain.ts";

export class Consent {
  readonly #session: Session;
  readonly #yes: boolean;
  readonly #given = new Set<string>();

  constructor(session: Session, yes = false) {
    this.#session = session;
    this.#yes = yes;
  }

  /** Asks each question once. */
  async toRun(question: string, place: Place): Promise<void> {
    if (await this.#agrees(question)) return;
    throw new RefusalError("Nothing was run: running code needs your consent", {
      ...place,
      remedy: "Read the code, then pass --yes.",
    });
  }

  /** For a block that asks to be confirmed on its own. False when the user declines. */
  toQuery(question: string): Promise<boolean> {
    return this.#agrees(question);
  }

  /** Gives the file back once it may be used. */
  async toReach(file: string, action: "read" | "write", place: Place): Promise<string> {
    const { paths } = this.#session;
    if (paths.inside(file)) return file;
    const path = paths.absolute(file);
    if (
      await this.#agrees(`${action === "read" ? "Read" : "Write"} ${path}, outside the notebook?`)
    ) {
      return paths.named(path);
    }
    throw new RefusalError(`Will not ${action} ${path}: it is outside the notebook`, {
      ...place,
      remedy: "If that is what you want, pass --yes.",
    });
  }

  async #agrees(question: string): Promise<boolean> {
    if (this.#yes || this.#given.has(question)) return true;
    if (await this.#session.prompter?.confirm(plain(question))) this.#given.add(question);
    return this.#given.has(question);
  }
}
