/** Makes a link lead where it led before: new targets are tried on the resolver until one does. */
import { dirname } from "../deps/path.ts";
import { isNoteName } from "../dialects/mod.ts";
import { ownerOfLine, parentOf } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type {
  Anchor,
  Destination,
  NewTarget,
  SearchStep,
  WrittenLink,
} from "../model/written_link.ts";
import type { Session } from "../session/session.ts";
import { pathFrom } from "../store/paths.ts";
import { fragmentKey, lettersKey, percentDecoded, titleKey } from "../syntax/links.ts";
import { Anchors, linkerOf } from "./anchors.ts";
import { linkPath } from "./files.ts";
import type { FollowedLink, Resolver } from "./resolver.ts";

/** Where a link led before a change, and where that is afterwards. */
export interface Goal {
  /** The link as it was written, the note that it was in, and the file that it led to. */
  readonly was: { readonly link: WrittenLink; readonly from: string; readonly file: string };
  readonly file: string;
  /** A path to a missing file cannot be tried. */
  readonly isMissing: boolean;
  /** What each step of its search named. */
  readonly steps: readonly GoalStep[];
}

interface GoalStep {
  /** As it was before the change. */
  readonly anchor: Anchor;
  /** Which heading of the file that is afterwards, from 0. Null for any other anchor. */
  readonly heading: number | null;
}

/** Links of one note that have the same key lead to the same place. */
export function keyOf({ kind, target }: Pick<WrittenLink, "kind" | "target">): string {
  return `${kind} ${target}`;
}

/** The goal while nothing has changed. Null for a link that names no file, not even a missing one. */
export async function goalOf(
  session: Session,
  { link, leads }: FollowedLink,
  from: string,
): Promise<Goal | null> {
  const path = pathOf(link.destination);
  if (!("file" in leads)) {
    if (!isRelative(link)) return null;
    const file = session.paths.resolve(path, from);
    return { was: { link, from, file }, file, isMissing: true, steps: [] };
  }
  const { file, found, status } = leads;
  // `[a](#)` stands in for a link that is still to be written.
  if (path === "" && leads.line === null && link.destination.by === "path") return null;
  if (status === "no-place" && link.destination.by === "id") return null;
  const anchors = found && await Anchors.of(found.note);
  const steps = (found?.steps ?? []).map((anchor) => (
    { anchor, heading: anchor.titles ? anchors!.headingsBefore(anchor.offset) : null }
  ));
  return { was: { link, from, file }, file, isMissing: false, steps };
}

function pathOf(destination: Destination): string {
  return destination.by === "name"
    ? destination.name
    : destination.by === "path"
    ? destination.paths[0]
    : "";
}

/** By its spelling alone. `www.example.org` is a URL that lacks its scheme. */
function isRelative({ destination }: WrittenLink): boolean {
  const path = pathOf(destination);
  return destination.by === "name"
    ? /^\.\.?\//.test(path)
    : !/^(?:$|~?\/|~$|[a-z]:[\\/]|www\.)/i.test(path);
}

/** Repairs links in the notebook as its resolver sees it, which is after the change. */
export class Repairer {
  constructor(
    readonly session: Session,
    readonly resolver: Resolver,
    /** Reads a note under its new path. */
    readonly noteOf: (file: string) => Promise<ParsedNote>,
  ) {}

  /** Whether the link is a path from its note's folder, and that folder is another one now. */
  changedFolder(note: ParsedNote, goal: Goal): boolean {
    const folderOf = (file: string) => dirname(this.session.paths.absolute(file));
    return folderOf(note.file) !== folderOf(goal.was.from) && this.#isFromFolder(goal);
  }

  /**
   * The first target that leads to the goal: the link itself if it does, or null if none can. With
   * `rebase` the path is written anew in any case.
   */
  async repair(
    note: ParsedNote,
    link: WrittenLink,
    goal: Goal,
    rebase = false,
  ): Promise<WrittenLink | NewTarget | null> {
    if (!rebase && (goal.isMissing || await this.#arrives(note, link, goal))) return link;
    const linker = await linkerOf(note);
    const paths = [...rebase ? [] : [undefined], ...this.#paths(note.file, goal)];
    for (const steps of [undefined, ...await this.#searches(note, link, goal)]) {
      for (const path of paths) {
        const changed = linker.retarget(note, link, { path, steps });
        if (changed && (goal.isMissing || await this.#arrives(note, changed, goal))) return changed;
      }
    }
    return null;
  }

  async #arrives(note: ParsedNote, link: WrittenLink | NewTarget, goal: Goal): Promise<boolean> {
    const leads = await this.resolver.follow(link, note);
    if (!("file" in leads) || leads.file !== goal.file) return false;
    const step = goal.steps.at(-1);
    if (!step) return true;
    // Nothing is looked for in a note that has left the notebook.
    if (!leads.found) return leads.status === "resolved";
    const anchor = leads.anchor!;
    if (step.heading === null) return !anchor.titles;
    // The resolver forgives an anchor much that a browser does not.
    return (await Anchors.of(leads.found.note)).headings[step.heading] === anchor &&
      (!this.#isById(goal) || keysOf(link, -1).includes(fragmentKey(anchor.id!)));
  }

  /** In a vault `#Roof` is a heading's text, although it is that heading's anchor too. */
  #isById({ was: { link }, steps }: Goal): boolean {
    const { id } = steps.at(-1)!.anchor;
    return id !== undefined && keysOf(link, -1).includes(fragmentKey(id)) &&
      (!this.session.settings.vault || percentDecoded(link.target).endsWith(id));
  }

  /** In a vault, a path may have been found by name or from the root instead. */
  #isFromFolder({ was: { link, from, file } }: Goal): boolean {
    if (!isRelative(link)) return false;
    if (link.kind !== "markdown" || link.destination.by !== "path") return true;
    return link.destination.paths.some((path) => {
      const place = this.session.paths.resolve(path, from).normalize();
      return [place, `${place}.md`].includes(file.normalize());
    });
  }

  /** The ways to name the goal's file from a note, those most like the old link first. */
  #paths(from: string, goal: Goal): string[] {
    const { paths } = this.session;
    const { file, was } = goal;
    const { kind, destination } = was.link;
    if (destination.by === "id") return [];
    const old = pathOf(destination);
    const bare = linkPath(paths, from, file) || ".";
    const isDotted = old.startsWith("./") || kind === "wiki" || bare.startsWith("~/");
    const relative = isDotted && !/^\.\.?(?:\/|$)/.test(bare) ? `./${bare}` : bare;
    const name = file.slice(file.lastIndexOf("/") + 1);

    let ways: string[];
    if (this.#isFromFolder(goal) || (old === "" && kind !== "wiki")) ways = [relative];
    else if (old[0] === "~" && kind !== "wiki") {
      ways = [`~/${pathFrom(paths.absolute(paths.resolve("~")), paths.absolute(file))}`];
    } else if (old[0] === "/") {
      const isWhole = kind !== "wiki" && was.file.startsWith(paths.resolve(old));
      ways = [isWhole ? paths.absolute(file) : `/${file}`, relative];
    } else ways = [...kind === "wiki" || !old.includes("/") ? [name] : [], file, relative];

    const extension = isNoteName(was.file) ? was.file.slice(was.file.lastIndexOf(".")) : "";
    const isShort = old === ""
      ? kind === "wiki"
      : !old.toLowerCase().endsWith(extension.toLowerCase());
    return ways.flatMap((way) => {
      if (old.endsWith("/")) return `${way}/`;
      return isShort && isNoteName(way) ? [way.slice(0, way.lastIndexOf(".")), way] : way;
    });
  }

  /** The ways to name the goal's heading: by one new step, else by the steps to it from its parent. */
  async #searches(from: ParsedNote, link: WrittenLink, goal: Goal): Promise<SearchStep[][]> {
    if (goal.steps.length === 0) return [];
    const note = goal.file === from.file ? from : await this.noteOf(goal.file);
    const anchors = await Anchors.of(note);
    const headings = goal.steps.map(({ heading }) => anchors.headings[heading ?? -1]);
    const names = headings.map((heading, i): SearchStep[] => {
      if (!heading) return [];
      const keys = keysOf(goal.was.link, i);
      const used = goal.steps[i].anchor.titles!.findIndex((title) =>
        keys.includes(titleKey(title)) || keys.includes(lettersKey(title))
      );
      const titles = new Set([heading.titles![Math.max(used, 0)], ...heading.titles!]);
      const byTitle = Array.from(titles, (name) => ({ by: "title", name } as const));
      const byId = { by: "id", name: heading.id! } as const;
      return this.#isById(goal) ? [byId, ...byTitle] : [...byTitle, byId];
    });
    const count = keysOf(link, names.length - 1).length > 0 ? names.length : 0;
    const searches = names.slice(0, count).flatMap((own, i) =>
      own.map((name) => names.map((_, step) => step === i ? name : step))
    );

    let steps = names.at(-1)!.slice(0, 1);
    let item = steps.length > 0 ? ownerOfLine(note, headings.at(-1)!.line) : null;
    while (item && (item = parentOf(note, item))) {
      const name = anchors.headingAt(item.line)?.titles?.[0] ?? "";
      searches.push(steps = [{ by: "title", name }, ...steps]);
    }
    return searches;
  }
}

/** The keys of one step of a link's search. */
function keysOf(
  { destination }: Pick<WrittenLink, "destination">,
  step: number,
): readonly string[] {
  const search = destination.by === "url" ? [] : destination.search;
  return typeof search === "number" ? [] : search.at(step) ?? [];
}
