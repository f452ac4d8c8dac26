import { UsageError } from "../errors/errors.ts";
import type { ExportFormat } from "../model/config/publish.ts";

interface Target {
  /** Pandoc's name. */
  readonly writer: string;
  readonly extension: string;
  /** The document is a container, which holds its images. */
  readonly binary: boolean;
}

export const TARGETS: Readonly<Record<ExportFormat, Target>> = {
  html: { writer: "html5", extension: "html", binary: false },
  md: { writer: "gfm", extension: "md", binary: false },
  org: { writer: "org", extension: "org", binary: false },
  latex: { writer: "latex", extension: "tex", binary: false },
  pdf: { writer: "latex", extension: "pdf", binary: true },
  odt: { writer: "odt", extension: "odt", binary: true },
  docx: { writer: "docx", extension: "docx", binary: true },
  texinfo: { writer: "texinfo", extension: "texi", binary: false },
  text: { writer: "plain", extension: "txt", binary: false },
};

const ALIASES = new Map([["markdown", "md"], ["ascii", "text"], ["plain", "text"]]);

/** A format by its name or its files' extension. */
export function formatNamed(written: string): ExportFormat {
  const name = ALIASES.get(written.toLowerCase()) ?? written.toLowerCase();
  const formats = Object.keys(TARGETS) as ExportFormat[];
  const format = formats.find((format) => format === name || TARGETS[format].extension === name);
  if (format) return format;
  throw new UsageError(`Cannot export to "${written}"`, {
    remedy: `Give --to one of ${formats.join(", ")}.`,
  });
}

export function withoutExtension(file: string): string {
  return file.replace(/\.[^./]*$/, "");
}

export function baseName(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

export function isImage(file: string): boolean {
  return /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i.test(file);
}
