/** The one gate before code runs or a path leaves the notebook. */
import { type Place, RefusalError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { plain } from "../text/plain.ts";

export class Consent {
  readonly #given = new Set<string>();

  constructor(readonly session: Session, readonly yes: boolean) {}

  /** Asks each question once. */
  async toRun(question: string, place: Place): Promise<void> {
    if (await this.agrees(question)) return;
    throw new RefusalError("Nothing was run: running code needs your consent", {
      ...place,
      remedy: "Read the code, then pass --yes.",
    });
  }

  /** Gives the file back once it may be used. */
  async toReach(file: string, action: "read" | "write", place: Place): Promise<string> {
    const { paths } = this.session;
    if (paths.inside(file)) return file;
    const path = paths.absolute(file);
    const question = `${action === "read" ? "Read" : "Write"} ${path}, outside the notebook?`;
    if (await this.agrees(question)) return paths.named(path);
    throw new RefusalError(`Will not ${action} ${path}: it is outside the notebook`, {
      ...place,
      remedy: "If that is what you want, pass --yes.",
    });
  }

  /** False when the user declines, or cannot be asked. */
  async agrees(question: string): Promise<boolean> {
    if (this.yes || this.#given.has(question)) return true;
    if (await this.session.prompter?.confirm(plain(question))) this.#given.add(question);
    return this.#given.has(question);
  }
}
