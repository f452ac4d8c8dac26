/** Which files a project publishes, and where each one goes. */
import { globToRegExp } from "../../deps/glob.ts";
import { isNoteName, syntaxNameOf } from "../../dialects/mod.ts";
import { ConfigError, RefusalError } from "../../errors/errors.ts";
import type { PublishProject } from "../../model/config/publish.ts";
import type { Session } from "../../session/session.ts";
import { isWithin, pathFrom } from "../../store/paths.ts";
import { baseName, isImage, TARGETS, withoutExtension } from "../formats.ts";

export class Layout {
  /** Each note's page. */
  readonly pages = new Map<string, string>();
  /** The files that are copied whether or not a page links to them. */
  readonly attachments: string[] = [];
  readonly stylesheet: string | null;
  readonly #source: string;
  readonly #output: string;
  readonly #publishable: ReadonlySet<string>;
  readonly #taken = new Map<string, string>();

  static async of(session: Session, name: string, project: PublishProject): Promise<Layout> {
    const under = session.paths.resolve(project.source);
    const notes = new Set(await session.notes.files({ under }));
    // An ignored attachment is still copied, but a note that the notebook leaves out stays private.
    const files = (await session.notes.files({ under, all: true }))
      .filter((file) => notes.has(file) || syntaxNameOf(file) === null);
    return new Layout(session, name, project, files);
  }

  private constructor(
    readonly session: Session,
    name: string,
    readonly project: PublishProject,
    files: readonly string[],
  ) {
    const { paths, notes } = session;
    const refuse = (key: string, cause: string, remedy: string): never => {
      throw new ConfigError(`publish.projects.${name}.${key} ${cause}`, { remedy });
    };
    const source = paths.resolve(project.source);
    this.#source = paths.absolute(source);
    this.#output = paths.absolute(paths.resolve(project.output));
    if (!notes.exists(source)) {
      refuse("source", "is no folder", "Give its path from the notebook's root.");
    }
    if (isWithin(this.#output, this.#source)) {
      refuse("output", "holds the source", "Give the pages a folder of their own.");
    }

    const [excluded, attached] = [project.exclude, project.attachments].map(globTest);
    this.#publishable = new Set(
      files.filter((file) =>
        !isWithin(this.#output, paths.absolute(file)) && !excluded(this.pathOf(file)) &&
        !baseName(file).startsWith("daybook.config.")
      ),
    );
    for (const file of this.#publishable) {
      if (isNoteName(baseName(file))) {
        this.pages.set(file, this.page(withoutExtension(this.pathOf(file)), file));
      } else if (attached(this.pathOf(file))) this.attachments.push(file);
    }
    this.stylesheet = project.stylesheet
      ? paths.resolve(`${this.#source}/${project.stylesheet}`)
      : null;
    if (this.stylesheet === null) return;
    if (!this.#publishable.has(this.stylesheet)) {
      refuse("stylesheet", "is no file of the project", "Give its path from the source folder.");
    }
    this.attachments.push(this.stylesheet);
  }

  /** The path from the source folder. */
  pathOf(file: string): string {
    return pathFrom(this.#source, this.session.paths.absolute(file));
  }

  /** The page with a path that lacks its extension. */
  page(stem: string, madeFrom: string): string {
    return this.#claim(`${stem}.${TARGETS[this.project.format ?? "html"].extension}`, madeFrom);
  }

  /** Where a linked file is published, or null if it is not. `isShown`: as an image. */
  locate(file: string, isShown: boolean): string | null {
    const { paths, notes } = this.session;
    if (this.#publishable.has(file)) {
      return this.pages.get(file) ?? this.#claim(this.pathOf(file), file);
    }
    // Editors keep pasted images in one folder for the whole notebook.
    const shared = isShown && isImage(file) &&
      paths.inside(file) &&
      !isWithin(this.#source, paths.absolute(file)) && notes.exists(file);
    return shared ? this.#claim(`_images/${file}`, file) : null;
  }

  #claim(path: string, madeFrom: string): string {
    const output = this.session.paths.resolve(`${this.#output}/${path}`);
    // Two names that differ in letter case are one file on macOS and Windows.
    const rival = this.#taken.get(output.toLowerCase()) ?? madeFrom;
    if (rival !== madeFrom) {
      throw new RefusalError(`Both ${rival} and ${madeFrom} would be published as ${output}`, {
        remedy: "Rename or exclude one of them.",
      });
    }
    this.#taken.set(output.toLowerCase(), madeFrom);
    return output;
  }
}

/** A glob without a slash matches at any depth, and one that matches a folder matches all in it. */
function globTest(globs: readonly string[] = []): (path: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/\/$/, ""))
    .map((glob) => glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`)
    .flatMap((glob) => [glob, `${glob}/**`])
    .map((glob) => globToRegExp(glob, { extended: true, globstar: true }));
  return (path) => patterns.some((pattern) => pattern.test(path));
}
