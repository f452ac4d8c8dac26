import { RefusalError, UsageError } from "../../errors/errors.ts";
import { type NotePlace, notePlace, startsRemedy } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import type { Block, Document } from "../block.ts";
import { describe, Documents, readAgain, unknownName } from "../documents.ts";
import type { BlockRun, BlockRunOptions, BlockRunResult } from "../types.ts";
import { isInserted, type Result, textOf } from "../value.ts";
import { type Evaluation, Evaluator } from "./evaluator.ts";

export async function blockRun(
  session: Session,
  target: string,
  options: BlockRunOptions = {},
): Promise<BlockRunResult> {
  const place = await notePlace(session, target);
  const documents = new Documents(session, options.yes);
  const document = await documents.open(place.file);
  const chosen = choose(document, place, options.name);
  const results = new Map<Block, Result>();

  // Blocks have side effects and a plan may run twice, so they have all run before this.
  function write() {
    const writeFiles = evaluator.files.finish();
    return session.transact(`block run ${target}`, options, async (overlay) => {
      writeFiles(overlay);
      if (results.size === 0) return;
      const [current, find] = await readAgain(session, overlay, document, ({ blocks }) => blocks);
      const splices = [...results].flatMap(([block, result]) =>
        current.syntax.setResult(current, find(block), result)
      );
      overlay.splice(place.file, splices);
    });
  }

  await using evaluator = new Evaluator(documents, {
    question: chosen.length === 1
      ? `Run the block at ${place.shown}:${chosen[0].line}?`
      : `Run the ${chosen.length} blocks of ${place.shown}?`,
    timeout: options.timeout,
    writes: !options.dryRun,
  });
  const evaluations = new Map<Block, Evaluation>();
  try {
    for (const block of chosen) {
      const evaluation = await evaluator.run({ document, block });
      evaluations.set(block, evaluation);
      if (evaluation.status !== "ran" || !isInserted(evaluation.result)) continue;
      // A result that cannot be written is this block's failure, not that of all.
      document.syntax.setResult(document, block, evaluation.result);
      results.set(block, evaluation.result);
    }
  } catch (error) {
    await write();
    throw error;
  }
  checkRunnable(evaluations);
  const { changes, dryRun } = await write();
  const blocks = [...evaluations].map(([block, evaluation]): BlockRun => ({
    ...describe(documents, { document, block }),
    status: evaluation.status,
    reason: evaluation.status === "skipped" ? evaluation.reason : null,
    result: resultText(evaluation),
    stderr: evaluation.status === "ran" ? evaluation.stderr : "",
  }));
  return { blocks, changes, dryRun };
}

function choose(
  document: Document,
  { shown, line }: NotePlace,
  name: string | undefined,
): readonly Block[] {
  const { blocks } = document;
  if (name !== undefined && line !== null) {
    throw new UsageError("A line and a name cannot both pick the block", {
      remedy: "Give FILE:LINE, or FILE with --name.",
    });
  }
  if (name !== undefined) {
    if (document.named.has(name)) return [document.named.get(name)!];
    throw unknownName("block", name, document, { file: shown });
  }
  if (line === null) return blocks.filter((block) => !block.generated);
  const here = blocks.filter((block) => block.firstLine <= line && line <= block.lastLine);
  if (here.length > 0) return here;
  throw new RefusalError("There is no source block at this line", {
    file: shown,
    line,
    remedy: blocks.length === 0 ? "The file has none." : startsRemedy(blocks),
  });
}

/** Notes are full of blocks that are only shown. But a run that finds nothing else has failed. */
function checkRunnable(evaluations: ReadonlyMap<Block, Evaluation>): void {
  if ([...evaluations.values()].some(({ status }) => status !== "skipped")) return;
  for (const [block, evaluation] of evaluations) {
    if (evaluation.status !== "skipped" || !evaluation.remedy) continue;
    throw new RefusalError(`Cannot run this block: ${evaluation.reason}`, {
      ...block.place,
      remedy: evaluation.remedy,
    });
  }
}

function resultText(evaluation: Evaluation): string | null {
  if (evaluation.status === "skipped") return null;
  const isHidden = evaluation.status === "ran" &&
    /none|discard/.test(evaluation.result.handling ?? "");
  return isHidden ? null : textOf(evaluation.value);
}
