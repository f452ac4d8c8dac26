/** Does to a note's blocks what an export needs and pandoc cannot. */
import type { Session } from "../session/session.ts";
import { applySplices, replaceSpan, type Splice } from "../text/splice.ts";
import { type Block, type Document, inheritedHeaders, isCall, isInline } from "./block.ts";
import { documentOf, Documents, type LineOrigin, lineOrigin, type Located } from "./documents.ts";
import type { HeaderArgs } from "./header_args.ts";
import { parseReference } from "./header_syntax.ts";
import { Noweb } from "./noweb.ts";
import { Evaluator } from "./run/evaluator.ts";
import { isInserted } from "./value.ts";

interface ExportOptions {
  /** Run the blocks whose results are exported. Otherwise the stored results are used. */
  readonly run: boolean;
  readonly yes?: boolean;
  /** Where the text is not the note's own. */
  readonly origin?: LineOrigin;
}

/** The text with `:exports` and noweb applied, and without header arguments. Writes no note. */
export async function prepareForExport(
  session: Session,
  file: string,
  text: string,
  options: ExportOptions,
): Promise<string> {
  const documents = new Documents(session, options.yes);
  const { origin = (line) => line } = options;
  let document = await documents.open(file, await session.notes.parse(file, text), origin);
  if (document.blocks.length === 0) return text;
  const shown = session.paths.shown(file);
  const question = `Run the source blocks of ${shown}?`;
  await using evaluator = options.run
    ? new Evaluator(documents, { question, exporting: true, writes: true })
    : null;
  const noweb = new Noweb(documents, "export", {
    async call(reference, { document, block }) {
      if (evaluator) return await evaluator.call(reference, { document, block });
      const { name, args } = parseReference(reference);
      const stored = args === "" ? document.named.get(name)?.result : null;
      if (!stored) {
        warn(documents, { document, block }, `<<${reference}>> was not run, and stays as it is`);
      }
      return stored?.read();
    },
  });
  try {
    if (evaluator) {
      const results = await runAll(documents, document, evaluator);
      const earlier = lineOrigin(text, results);
      const note = await session.notes.parse(file, applySplices(text, results));
      document = documentOf(session, note, (line) => origin(earlier(line)));
    }
    return await shownParts(documents, document, noweb, evaluator !== null);
  } finally {
    // Now, since the document may embed them.
    if (evaluator) await session.transact(`export ${shown} --run`, {}, evaluator.files.finish());
  }
}

async function shownParts(
  documents: Documents,
  document: Document,
  noweb: Noweb,
  hasRun: boolean,
): Promise<string> {
  const splices: Splice[] = [];
  const { syntax } = document;
  for (const block of document.blocks.filter(isLive)) {
    const located = { document, block };
    const exports = await exportsOf(documents, located);
    const showsCode = (exports === "code" || exports === "both") && !isCall(block);
    const showsResult = exports === "results" || exports === "both";
    const code = showsCode &&
      syntax.exportCode(document, block, await noweb.expand(located, documents.argsOf(located)));
    splices.push(replaceSpan(block, code || ""));
    if (block.result) {
      const result = showsResult
        ? syntax.exportResult(document, block.result, showsCode ? null : block.name)
        : "";
      const gap = isInline(block) && code && result ? " " : "";
      splices.push({ start: block.result.top, end: block.result.end, text: gap + result });
    } else if (showsResult && !hasRun && marksResult(block, documents.argsOf(located))) {
      warn(documents, located, "This block has no result to export");
    }
  }
  return applySplices(document.text, splices);
}

function isLive(block: Block): boolean {
  return !block.generated && !block.section.shelved;
}

/** A raw inline result is plain text, which nothing tells from the rest of its line. */
function marksResult(block: Block, args: HeaderArgs): boolean {
  const results = args.results();
  return isInserted(results) && !(isInline(block) && results.format === "raw");
}

async function exportsOf(documents: Documents, located: Located): Promise<string> {
  const { document, block } = located;
  const args = isCall(block)
    ? documents.emptyArgs(located).add([
      ":exports results",
      ...inheritedHeaders(block.section, null),
      parseReference(block.code).header,
      ...block.headers,
    ], document)
    : documents.argsOf(located);
  await args.askForLisp(["exports", "noweb"]);
  return args.choice("exports");
}

/** As in Org, a block of a session runs even if its result is not shown, since others build on it. */
async function runAll(
  documents: Documents,
  document: Document,
  evaluator: Evaluator,
): Promise<Splice[]> {
  const splices: Splice[][] = [];
  for (const block of document.blocks.filter(isLive)) {
    const located = { document, block };
    const isShown = /results|both/.test(await exportsOf(documents, located));
    if (!isShown && (documents.argsOf(located).get("session") ?? "none") === "none") continue;
    const evaluation = await evaluator.run(located);
    if (evaluation.status === "skipped" && evaluation.remedy) {
      warn(documents, located, `This block was not run: ${evaluation.reason}`, evaluation.remedy);
    }
    if (isShown && evaluation.status === "ran" && isInserted(evaluation.result)) {
      splices.push(document.syntax.setResult(document, block, evaluation.result));
    }
  }
  return splices.flat();
}

function warn(
  { session }: Documents,
  { document: { file }, block: { place: { line } } }: Located,
  message: string,
  remedy = "Export with --run, or use `daybook block run` first.",
): void {
  session.warn({ file, line, rule: "block-export", message, remedy });
}
