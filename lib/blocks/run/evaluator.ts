/** Runs blocks for the length of one command, and resolves their references to one another. */
import { dirname } from "../../deps/path.ts";
import { type Place, RefusalError, UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { findProgram } from "../../session/programs.ts";
import { type Block, type Document, isInline, labelOf } from "../block.ts";
import { chomp } from "../code_text.ts";
import { type Documents, type Located, unknownName } from "../documents.ts";
import { evalMode, type HeaderArgs } from "../header_args.ts";
import { isLisp, parseReference, unquote } from "../header_syntax.ts";
import { languageOf } from "../languages/catalog.ts";
import { assigning, type LanguageRunner, surrounded, surroundOf } from "../languages/runner.ts";
import { shellText } from "../languages/shell.ts";
import { cycle, Noweb } from "../noweb.ts";
import { isNumeral, readScalar, type Result, textOf, type Value } from "../value.ts";
import { BlockRunner } from "./block_runner.ts";
import { type Invocation, invocationOf, launch, type Prepared } from "./invocation.ts";
import { linkTarget, outputContent, outputPath, resultOf, valueOf } from "./outcome.ts";
import { OutputFiles } from "./output_files.ts";
import { type Labels, putLabels, slice, takeLabels } from "./tabular.ts";

interface Ran {
  readonly status: "ran";
  readonly value: Value;
  readonly result: Result;
  readonly stderr: string;
}

interface Skipped {
  readonly status: "skipped";
  readonly reason: string;
  /** Given when the block cannot run, and not when it is only kept from running. */
  readonly remedy?: string;
}

export type Evaluation = Skipped | { readonly status: "cached"; readonly value: Value } | Ran;

interface EvaluatorOptions {
  /** What to ask before the first block runs. */
  readonly question: string;
  readonly timeout?: number;
  readonly exporting?: boolean;
  /** The files of `:results file` will be written, so later blocks may read them. */
  readonly writes?: boolean;
}

export class Evaluator implements AsyncDisposable {
  readonly files: OutputFiles;
  readonly #blockRunner: BlockRunner;
  readonly #noweb: Noweb;
  /** The blocks that wait for a reference, each with its arguments. */
  readonly #waiting: { readonly block: Block; readonly args: string }[] = [];
  /** The results of this command by hash, for `:cache`. */
  readonly #cached = new Map<string, Ran>();
  /** New results that the note lacks so far, by file and the offset of the old ones. */
  readonly #fresh = new Map<string, Value>();
  /** What `*this*` means while `:post` is resolved. */
  #current: Value | undefined;

  constructor(readonly documents: Documents, readonly options: EvaluatorOptions) {
    if (options.timeout !== undefined && !(options.timeout > 0)) {
      throw new UsageError("The timeout must be a number of seconds above 0", {
        remedy: "Give one such as 30 or 0.5.",
      });
    }
    this.files = new OutputFiles(documents.session);
    this.#blockRunner = new BlockRunner(options.timeout);
    this.#noweb = new Noweb(documents, "eval", {
      call: (reference, from) => this.call(reference, from),
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#blockRunner[Symbol.asyncDispose]();
  }

  /** Runs a block or call for its own result. */
  async run(located: Located): Promise<Evaluation> {
    const invocation = await invocationOf(this.documents, located);
    const evaluation = await this.#evaluate(invocation, located.document);
    const stored = located.block.result;
    if (stored && evaluation.status === "ran") {
      this.#fresh.set(`${stored.content.start} ${located.document.file}`, evaluation.value);
    }
    return evaluation;
  }

  /** A block's variables as its code gets them. */
  async variables(
    args: HeaderArgs,
    labels: Labels = { columns: null, rows: null },
  ): Promise<Map<string, Value>> {
    args.checkVariables();
    const values = new Map<string, Value>();
    for (const [name, { expression, scope }] of args.variables) {
      values.set(name, takeLabels(await this.#resolve(expression, scope, args), args, labels));
    }
    return values;
  }

  /** The value of a noweb reference that calls a block. */
  call(reference: string, from: Located): Promise<Value> {
    return this.#resolve(reference, from.document, this.documents.emptyArgs(from));
  }

  /** The value of a literal, of Lisp, or of a reference to data or to a block's result. */
  async #resolve(
    expression: string,
    scope: Document,
    header: HeaderArgs,
    argument = "var",
  ): Promise<Value> {
    const { place } = header;
    const number = readScalar(expression);
    const literal = isNumeral(number) ? number : unquote(expression);
    if (literal !== null) return literal;
    if (isLisp(expression)) return header.data(argument, expression);
    const reference = parseReference(expression);
    const { name, index, args } = reference;
    if (reference.rest !== "" || name === "") {
      throw new RefusalError(`Cannot read the value "${expression}" in :${argument}`, {
        ...place,
        remedy: 'Write a number, "text", or a name as in table[1,0] or block(n=2).',
      });
    }
    let value = name === "*this*" ? this.#current : undefined;
    if (value === undefined) {
      const found = await this.documents.find(name, scope, place);
      if (!found) {
        throw unknownName(args === null ? "table, list or block" : "block", name, scope, place);
      }
      if ("read" in found) {
        value = (scope.data.get(name) === found
          ? this.#fresh.get(`${found.start} ${scope.file}`)
          : undefined) ?? found.read();
      } else if (index === "" && args === null) return found.block.code;
      else {
        const invocation = await invocationOf(this.documents, found, { scope, reference });
        value = await this.#resultOf(invocation, scope, place, Boolean(args));
      }
    }
    return index ? slice(value, index, place) : value;
  }

  async #resultOf(
    invocation: Invocation,
    scope: Document,
    place: Place,
    hasArguments: boolean,
  ): Promise<Value> {
    const evaluation = await this.#evaluate(invocation, scope);
    if (evaluation.status !== "skipped") return evaluation.value;
    const { owner } = invocation;
    // The stored result came from other arguments, so it stands in only where the note asks for that.
    if (owner.result && !(hasArguments && evaluation.remedy)) return owner.result.read();
    const lack = owner.result ? "has no result for these arguments" : "has no result";
    throw new RefusalError(`${labelOf(owner)} ${lack}, and cannot run: ${evaluation.reason}`, {
      ...place,
      remedy: "Let that block run, or refer to another.",
    });
  }

  /** `note` is where the result goes, which a link starts from. */
  async #evaluate(invocation: Invocation, note: Document): Promise<Evaluation> {
    const { block, args, owner } = invocation;
    await args.askForLisp(["eval"]);
    const mode = evalMode(args);
    const applies = this.options.exporting || !mode.endsWith("-export");
    if (applies && mode.startsWith("n")) {
      return { status: "skipped", reason: `it has :eval ${mode}` };
    }
    const language = languageOf(this.documents.session, block.language);
    const { runner } = language;
    if (!runner) {
      const reason = block.language
        ? `no program is set for ${block.language}`
        : "it names no language";
      const remedy =
        "The manual lists the built-in languages. The `languages` setting adds others.";
      return { status: "skipped", reason, remedy };
    }
    args.check();
    await args.askForLisp();
    const lacking = this.#lacking(runner, args);
    if (lacking) return lacking;

    const entry = { block: owner, args: JSON.stringify(args) };
    const repeats = this.#waiting.some((other) =>
      other.block === owner && other.args === entry.args
    );
    if (repeats || this.#waiting.length > LIMITS.nesting) {
      throw cycle(this.#waiting.map(({ block }) => block), owner, "References");
    }
    this.#waiting.push(entry);
    try {
      const labels: Labels = { columns: null, rows: null };
      const variables = await this.variables(args, labels);
      const code = surrounded(
        await this.#noweb.expand(invocation, args),
        surroundOf(args, assigning(runner.assign)(variables, args)),
      );
      const stdin = await this.#input(invocation);
      const prepared = { ...invocation, language, runner, code, variables, stdin };

      const hash = args.get("cache") === "yes" && !isInline(owner)
        ? await hashOf(prepared, labels)
        : null;
      if (hash && owner.result?.hash === hash) {
        return { status: "cached", value: owner.result.read() };
      }
      if (hash && this.#cached.has(hash)) return this.#cached.get(hash)!;
      const { consent } = this.documents;
      await consent.toRun(this.options.question, args.place);
      const asks = applies && mode.startsWith("query");
      if (asks && !await consent.agrees(`Run the block ${labelOf(owner)}?`)) {
        return { status: "skipped", reason: "you declined" };
      }
      const evaluation = await this.#execute(prepared, labels, note, hash);
      if (hash) this.#cached.set(hash, evaluation);
      return evaluation;
    } finally {
      this.#waiting.pop();
    }
  }

  /** Why a block in a known language cannot run, if it cannot. */
  #lacking({ draws, program }: LanguageRunner, args: HeaderArgs): Skipped | null {
    if (draws && !args.get("file") && !args.get("file-ext")) {
      const remedy = "Name the picture, as in :file picture.svg.";
      return { status: "skipped", reason: "it has no :file to draw in", remedy };
    }
    const [name] = program?.(args) ?? [];
    if (!name || name.includes("/") || findProgram(this.documents.session, name)) return null;
    const remedy = "Install it, or name another as the `command` of the language in `languages`.";
    return { status: "skipped", reason: `${name} is not installed`, remedy };
  }

  async #execute(
    prepared: Prepared,
    labels: Labels,
    note: Document,
    hash: string | null,
  ): Promise<Ran> {
    const { session, consent } = this.documents;
    const { args } = prepared;
    const results = args.results();
    const path = outputPath(session, prepared);
    const file = path &&
      await consent.toReach(session.paths.resolve(path), "write", args.place);
    const { runner } = prepared;
    // R draws when it is asked to.
    const draws = runner.draws || (runner.program && results.format === "graphics");
    if (path && (draws || args.get("output-dir"))) {
      Deno.mkdirSync(dirname(path), { recursive: true });
    }
    if (this.options.writes) this.files.writeEarly();

    const start = () => launch(session, this.#blockRunner, prepared, path);
    const outcome = await (draws && file ? this.files.drawn(file, start) : start());
    let value = putLabels(valueOf(outcome, results), args, labels);
    const output = file && !draws && outputContent(outcome, args);
    if (output) this.files.add({ file, ...output });
    const named = results.type === "file" ? path ?? textOf(value).trim() : "";
    if (named) value = linkTarget(session, prepared, named, note);

    const post = args.raw("post");
    if (post) {
      const outer = this.#current;
      this.#current = named ? `[[file:${value}]]` : value;
      value = await this.#resolve(post, prepared.document, args, "post");
      this.#current = outer;
    }
    const result = resultOf(prepared, value, named !== "" && !post, hash);
    return { status: "ran", value, result, stderr: outcome.stderr };
  }

  async #input({ args, home }: Invocation): Promise<string> {
    const written = args.raw("stdin");
    if (!written) return "";
    const value = await this.#resolve(written, home, args, "stdin");
    return `${chomp(shellText(value, args))}\n`;
  }
}

/** Arguments that have no bearing on a result. */
const IGNORED = /^(?:exports|tangle.*|comments|padline|eval|cache|var|noweb-ref|name)$/;

/** The SHA-1 of all that a block's result depends on, as far as the note says. */
async function hashOf(
  { block, args, code, variables, stdin }: Prepared,
  labels: Labels,
): Promise<string> {
  const headers = Object.entries(args.toJSON()).filter(([name]) => !IGNORED.test(name)).sort();
  const inputs = JSON.stringify([block.language, headers, code, [...variables], labels, stdin]);
  const digest = await crypto.subtle.digest("SHA-1", new TextEncoder().encode(inputs));
  return new Uint8Array(digest).toHex();
}
