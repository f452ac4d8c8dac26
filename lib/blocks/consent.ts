/** The one gate before code runs, a path leaves the notebook, or Lisp looks at the machine. */
import { type Place, RefusalError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { plain } from "../text/plain.ts";

/** It ends a command even where other faults do not. */
export class MissingConsent extends RefusalError {}

export class Consent {
  readonly #given = new Set<string>();
  /** Whether Lisp may look at the machine. Undefined until the user is asked. */
  #mayLook: boolean | undefined;

  constructor(readonly session: Session, readonly yes: boolean) {
    if (yes || session.setup.reach.trusted) this.#mayLook = true;
  }

  /** Asks each question once. */
  async toRun(question: string, place: Place): Promise<void> {
    if (await this.agrees(question)) return;
    throw new MissingConsent("Nothing was run: running code needs your consent", {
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
    throw new MissingConsent(`Will not ${action} ${path}: it is outside the notebook`, {
      ...place,
      remedy: "If that is what you want, pass --yes.",
    });
  }

  /** Lisp cannot wait for an answer, so `askToLook` must have come first. */
  toLook(name: string, place: Place): void {
    if (this.#mayLook) return;
    throw new MissingConsent(`"${name}" looks at this machine, which needs your consent`, {
      ...place,
      remedy: "Read the header, then pass --yes, or run `daybook trust`.",
    });
  }

  /** Tries some Lisp, which changes nothing, and asks if it would look at the machine. */
  async askToLook(evaluate: () => unknown): Promise<void> {
    if (this.#mayLook !== undefined || !this.session.prompter) return;
    try {
      evaluate();
    } catch (error) {
      // Any other fault is reported where the value is used.
      if (!(error instanceof MissingConsent)) return;
      const { file, line } = error.place;
      this.#mayLook = await this.agrees(
        `Lisp at ${file}:${line} looks at this machine's files, programs or variables. Allow that?`,
      );
    }
  }

  /** False when the user declines, or cannot be asked. */
  async agrees(question: string): Promise<boolean> {
    if (this.yes || this.#given.has(question)) return true;
    if (await this.session.prompter?.confirm(plain(question))) this.#given.add(question);
    return this.#given.has(question);
  }
}
