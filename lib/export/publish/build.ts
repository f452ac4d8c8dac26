/** Works out the files of one project, converting only the notes that changed. */
import { dirname, resolve } from "../../deps/path.ts";
import { linkPath } from "../../links/files.ts";
import type { PublishProject } from "../../model/config/publish.ts";
import type { Session } from "../../session/session.ts";
import { sameBytes } from "../../store/encoding.ts";
import { userFolder } from "../../store/paths.ts";
import { Conversion, type Source } from "../conversion.ts";
import { convert } from "../convert.ts";
import { linkFollower, urlOf } from "../links.ts";
import { type NoteSource, type PageLink, readSource } from "../source.ts";
import type { PublishedFile, PublishOptions } from "../types.ts";
import { Layout } from "./layout.ts";
import {
  inSitemapOrder,
  type NavigationLink,
  sitemapText,
  sitemapTitle,
  withNavigation,
} from "./sitemap.ts";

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

  const hasNavigation = project.navigation === true && (project.format ?? "html") === "html";

  /** A page without its navigation, which can change while the note does not. */
  async function page(
    conversion: Conversion,
    source: Source | NoteSource,
    output: string,
  ): Promise<PageRecord & { bytes: Uint8Array }> {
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
    let bytes = notes.bytes(output);
    if (bytes && hasNavigation) bytes = withNavigation(bytes, []);
    if (!record || !bytes || record.fingerprint !== await fingerprint(record, bytes)) {
      const links: [string, boolean][] = [];
      const followed: PageLink[] = [];
      const { bytes: made, ...facts } = await convert(conversion, source, {
        output,
        hasNavigation,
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
    return { ...record, bytes };
  }

  const published = [...layout.pages.keys()];
  const conversionOf = (file: string) =>
    new Conversion(session, file, project.format ?? "html", options, published);
  const config = typeof project.sitemap === "object" ? project.sitemap : {};
  const sitemap = project.sitemap === false
    ? null
    : layout.page(config.file ?? "sitemap", "the site map");
  const entries = [];
  for (const [file, output] of layout.pages) {
    const conversion = conversionOf(file);
    await conversion.allow(file);
    const { title, date, links, bytes } = await page(
      conversion,
      await readSource(conversion, null),
      output,
    );
    entries.push({
      title,
      date,
      path: linkPath(paths, sitemap ?? paths.resolve(`${project.output}/sitemap`), output),
      file,
      output,
      bytes,
    });
    for (const [linked, isImage] of links) {
      const place = layout.pages.has(linked) ? null : layout.locate(linked, isImage);
      if (place !== null) attachments.set(linked, place);
    }
  }
  const sorted = inSitemapOrder(entries, config);
  const top = sitemap === null ? undefined : { output: sitemap, title: sitemapTitle(config) };
  for (const entry of entries) {
    const { file, output, bytes } = entry;
    const at = sorted.indexOf(entry);
    const link = (rel: NavigationLink["rel"], to?: { output: string; title: string }) =>
      to ? [{ rel, path: linkPath(paths, output, to.output), title: to.title }] : [];
    const links = [
      ...link("prev", sorted[at - 1]),
      ...link("up", top),
      ...link("next", sorted[at + 1]),
    ];
    add("page", file, output, hasNavigation ? withNavigation(bytes, links) : bytes);
  }
  if (sitemap) {
    const source = {
      reader: "gfm",
      text: sitemapText(sorted, config),
      tocDepth: 0,
      numberedDepth: 0,
      fileName: null,
    };
    add("sitemap", null, sitemap, (await page(conversionOf(sitemap), source, sitemap)).bytes);
  }
  for (const [file, output] of attachments) {
    await conversionOf(file).allow(file);
    add("attachment", file, output, notes.bytes(file));
  }
  return { outputs, records };
}

interface PageRecord {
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

async function recall(session: Session, project: string): Promise<Map<string, PageRecord>> {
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
