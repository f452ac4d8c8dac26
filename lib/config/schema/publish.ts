import * as v from "../../deps/valibot.ts";
import { named, options } from "./parts.ts";

const sitemap = options({
  file: v.pipe(v.string(), v.regex(/^[^./\\][^/\\]*$/, "a file's name without a folder")),
  title: v.string(),
  style: v.picklist(["tree", "list"]),
  sort: v.picklist(["title", "oldest", "newest"]),
});

const project = v.strictObject({
  source: v.string(),
  output: v.string(),
  ...options({
    format: v.picklist(["html", "md", "org", "latex", "pdf", "odt", "docx", "texinfo", "text"]),
    exclude: v.array(v.string()),
    attachments: v.array(v.string()),
    stylesheet: v.string(),
    sitemap: v.union([v.boolean(), sitemap]),
  }).entries,
});

export const publishConfigSchema = options({ projects: named(project) });
