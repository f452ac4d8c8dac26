/** Works out the files of one project, converting only the notes that changed. */
import { dirname, resolve } from "../../deps/path.ts";
import { linkPath } from "../../links/files.ts";
import type { PublishProject, SitemapConfig } from "../../model/config/config.ts";
import type { Session } from "../../session/session.ts";
import { sameBytes } from "../../store/encoding.ts";
import { userFolder } from "../../store/paths.ts";
import { Conversion, type Source } from "../conversion.ts";
import { convert } from "../convert.ts";
import { linkFollower, urlOf } from "../links.ts";
import { type NoteSource, type PageLink, readSource } from "../source.ts";
import type { PublishedFile, PublishOptions } from "../types.ts";
import { Layout } from "./layout.ts";

interface Output {
  readonly kind: PublishedFile["kind"];
  readonly source: string | null;
  readonly file: string;
  /** Null when the file is up to date. */
  readonly bytes: Uint8Array | null;
}

export async function buildProject(
  session: Session,
  name: string,
  project: PublishProject,
  options: PublishOptions,
): Promise<{ outputs: Output[]; records: Map<string, PageRecord> }> {
  const { notes, paths } = session;
  const layout = await Layout.of(session, name, project);
  const earlier = options.force ? new Map<string, PageRecord>() : await recall(session, name);
  const records = new Map<string, PageRecord>();
  const outputs: Output[] = [];
  const attachments = new Map(
    layout.attachments.map((file) => [file, layout.locate(file, false)!]),
  );
  const add = (
    kind: Output["kind"],
    source: string | null,
    file: string,
    bytes: Uint8Array | null,
  ) =>
    outputs.push({
      kind,
      source,
      file,
      bytes: bytes && !sameBytes(bytes, notes.bytes(file)) ? bytes : null,
    });

  const follow = linkFollower(session, layout.pages.keys());

  async function page(
    conversion: Conversion,
    source: Source | NoteSource,
    output: string,
  ): Promise<PageRecord> {
    const note = "note" in source ? source.note : null;
    const fingerprint = async (
      { dependencies, links, followed = [] }: Omit<PageRecord, "fingerprint">,
      bytes: Uint8Array | null,
    ) => {
      const leads = [];
      for (const link of note ? followed : []) leads.push(await follow(link, note!));
      return digest(JSON.stringify([
        [project, options.engine, { ...source, note: note?.text }, await digest(bytes), leads],
        links.map(([file, isImage]) => layout.locate(file, isImage)),
        await Promise.all(
          dependencies.map((file) =>
            paths.inside(file) ? digest(notes.bytes(file)) : crypto.randomUUID()
          ),
        ),
      ]));
    };
    let record = earlier.get(output);
    let bytes: Uint8Array | null = null;
    if (!record || record.fingerprint !== await fingerprint(record, notes.bytes(output))) {
      const links: [string, boolean][] = [];
      const followed: PageLink[] = [];
      const { bytes: made, ...facts } = await convert(conversion, source, {
        output,
        stylesheet: layout.stylesheet
          ? urlOf(linkPath(paths, output, attachments.get(layout.stylesheet)!))
          : undefined,
        follow: (link, from) => (followed.push(link), follow(link, from)),
        locate: (file, isImage) => (links.push([file, isImage]), layout.locate(file, isImage)),
      });
      bytes = made;
      const inputs = { ...facts, links, followed, dependencies: [...conversion.dependencies] };
      // A page with warnings is converted each time, so that they are not forgotten.
      record = {
        ...inputs,
        fingerprint: conversion.hasWarnings ? "" : await fingerprint(inputs, bytes),
      };
    }
    records.set(output, record);
    add(note ? "page" : "sitemap", note && conversion.file, output, bytes);
    return record;
  }

  const published = [...layout.pages.keys()];
  const conversionOf = (file: string) =>
    new Conversion(session, file, project.format ?? "html", options, published);
  const config = typeof project.sitemap === "object" ? project.sitemap : {};
  const sitemap = project.sitemap === false
    ? null
    : layout.page(config.file ?? "sitemap", "the site map");
  const entries: SitemapEntry[] = [];
  for (const [file, output] of layout.pages) {
    const conversion = conversionOf(file);
    await conversion.allow(file);
    const { title, date, links } = await page(
      conversion,
      await readSource(conversion, null),
      output,
    );
    if (sitemap) entries.push({ title, date, path: linkPath(paths, sitemap, output) });
    for (const [linked, isImage] of links) {
      const place = layout.pages.has(linked) ? null : layout.locate(linked, isImage);
      if (place !== null) attachments.set(linked, place);
    }
  }
  if (sitemap) {
    const source = {
      reader: "gfm",
      text: sitemapText(entries, config),
      tocDepth: 0,
      numberedDepth: 0,
      fileName: null,
    };
    await page(conversionOf(sitemap), source, sitemap);
  }
  for (const [file, output] of attachments) {
    await conversionOf(file).allow(file);
    add("attachment", file, output, notes.bytes(file));
  }
  return { outputs, records };
}

interface SitemapEntry {
  /** From the output folder. */
  readonly path: string;
  readonly title: string;
  readonly date: string;
}

/** The site map as Markdown. */
function sitemapText(entries: readonly SitemapEntry[], config: SitemapConfig): string {
  const literal = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/\s+/g, " ");
  const compare = (a: string, b: string) => a < b ? -1 : a > b ? 1 : 0;
  const foldersOf = ({ path }: SitemapEntry) =>
    config.style === "list" ? [] : path.split("/").slice(0, -1);
  const byDate = config.sort === "oldest" ? 1 : config.sort === "newest" ? -1 : 0;
  const sorted = entries.toSorted((a, b) =>
    compare(foldersOf(a).join("\0"), foldersOf(b).join("\0")) || byDate * compare(a.date, b.date) ||
    compare(a.title.toLowerCase(), b.title.toLowerCase())
  );

  let text = `---\ntitle: ${JSON.stringify(literal(config.title ?? "Site map"))}\n---\n\n`;
  let open: string[] = [];
  for (const entry of sorted) {
    const folders = foldersOf(entry);
    const first = folders.findIndex((folder, depth) => folder !== open[depth]);
    for (let depth = first; depth >= 0 && depth < folders.length; depth++) {
      text += `${"  ".repeat(depth)}- ${literal(folders[depth])}\n`;
    }
    text += `${"  ".repeat(folders.length)}- [${literal(entry.title)}](<${urlOf(entry.path)}>)\n`;
    open = folders;
  }
  return text;
}

export interface PageRecord {
  /** Covers the note's prepared text, the settings, `dependencies` and the page itself. */
  readonly fingerprint: string;
  readonly dependencies: readonly string[];
  /** The files that the page links to, each with whether it shows it as an image. */
  readonly links: readonly [file: string, isImage: boolean][];
  /** Its links as they are written. Another note's change can lead them elsewhere. */
  readonly followed?: readonly PageLink[];
  readonly title: string;
  readonly date: string;
}

export async function digest(content: string | Uint8Array | null): Promise<string> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return bytes
    ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource)).toHex()
    : "";
}

async function recordsPath(session: Session, project: string): Promise<string | null> {
  const folder = userFolder("cache", session.env);
  const name = (await digest(JSON.stringify([session.paths.root, project]))).slice(0, 32);
  return folder && resolve(folder, "publish", `${name}.json`);
}

export async function recall(session: Session, project: string): Promise<Map<string, PageRecord>> {
  try {
    const { check, json } = JSON.parse(
      await Deno.readTextFile((await recordsPath(session, project))!),
    );
    return new Map(check === await digest(json) ? JSON.parse(json) : []);
  } catch {
    return new Map();
  }
}

export async function remember(
  session: Session,
  project: string,
  records: ReadonlyMap<string, PageRecord>,
): Promise<void> {
  try {
    const path = (await recordsPath(session, project))!;
    const json = JSON.stringify([...records]);
    await Deno.mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await Deno.writeTextFile(path, JSON.stringify({ check: await digest(json), json }));
  } catch {
    // The next run converts every page again.
  }
}
