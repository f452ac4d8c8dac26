/** What a store must ask the journal and the link resolver about the files of a vault. */
import { dayOfEntry, entriesAmong } from "../journal/find.ts";
import { Journal } from "../journal/journal.ts";
import { Names } from "../links/files.ts";
import { boundedSearch } from "../query/regexp.ts";
import type { Session } from "../session/session.ts";
import { DiskStore } from "../store/disk_store.ts";
import { Overlay } from "../store/overlay.ts";
import { leavesRoot, pathFrom } from "../store/paths.ts";
import type { VaultRules } from "../store/types.ts";
import { folded } from "../text/names.ts";

type Filter = (path: string) => boolean;

export function vaultRules(session: Session): VaultRules {
  const { paths, settings: { vault, vaultExcludes = true } } = session;
  const { folder, ignoreFilters, templateNames } = vault!;
  const journal = new Journal(session);
  const filters = vaultExcludes ? ignoreFilters.flatMap(filterOf) : [];
  const matches = (filter: Filter, file: string, suffix = "") => {
    const path = folder === paths.root ? file : pathFrom(folder, paths.absolute(file));
    return path !== "" && path !== "." && !leavesRoot(path) && filter(path.normalize() + suffix);
  };
  let days: ReturnType<typeof dayOfEntry> | undefined;

  function ignoring(starts: readonly string[]): Filter {
    const rules = starts.map((start) => ({
      start,
      // To name a path is to ask for it, whatever filters match it.
      filters: filters.filter((each) => !matches(each, start) && !matches(each, start, "/")),
    }));
    return (file) =>
      filters.length > 0 &&
      rules.filter(({ start }) => start === "" || `${file}/`.startsWith(`${start}/`))
        .every(({ filters }) => filters.some((each) => matches(each, file)));
  }

  return {
    ignoring,
    async leftOut(files, starts) {
      const ignored = new Set(files.filter(ignoring(starts)));
      const entries = await entriesAmong(journal, [...ignored]);
      const names = new Names(templateNames.length > 0 ? files : []);
      const templates = templateNames.flatMap((name) => names.find(name, "") ?? []);
      return ignored.difference(entries).union(new Set(templates));
    },
    entryDay: async (file) =>
      (await (days ??= dayOfEntry(new Journal(withoutRules(session)))))(file),
  };
}

/** A path's function may read the notes, which must not ask that function again. */
function withoutRules(session: Session): Session {
  const disk = new DiskStore({ ...session.notes.context, vaultRules: undefined });
  return session.over(new Overlay(disk));
}

/** None for a pattern that is not valid. */
function filterOf(written: string): Filter[] {
  const source = /^\/(.+)\/$/s.exec(written)?.[1];
  if (source === undefined) {
    const prefix = folded(written);
    return [(path) => path.toLowerCase().startsWith(prefix)];
  }
  try {
    return [boundedSearch(new RegExp(source.normalize(), "i"))];
  } catch {
    return [];
  }
}
