/**
 * Fills in Templater's tags by walking their syntax trees. No code is run, and a value is a string,
 * a number, a truth value or a date, so a template can reach nothing else.
 */
import type { AnyNode, CallExpression } from "../../deps/acorn.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { type CodeFacts, dottedName, factsOf, methodOf, OUTPUT } from "./code_facts.ts";
import { DateValue, Unsupported, unsupported } from "./dates.ts";
import {
  DATE_METHODS,
  FUNCTIONS,
  OPERATORS,
  STRING_METHODS,
  type TemplateContext,
  titleOf,
  type Value,
  written,
} from "./functions.ts";
import { type Code, codeOf, type Piece, piecesOf, type TagGroup } from "./tags.ts";

interface Template extends TemplateContext {
  readonly text: string;
  /** The template's own path, for messages. */
  readonly path: string;
  /** Fills in the `{{…}}` of a text between tags, or of a string in one. */
  fill(text: string): Promise<string>;
}

/** `staying` has the offsets of the tags that are still in the text. */
export async function fillTags(template: Template): Promise<{ text: string; staying: number[] }> {
  const interpreter = new Interpreter(template);
  await interpreter.run(piecesOf(template.text), interpreter.top);
  return { text: written(interpreter.output.value), staying: interpreter.staying };
}

interface Variable {
  value: Value;
  readonly isConstant?: boolean;
  /** Once a tag that stays would have set it. */
  isUnknown?: boolean;
}

/** The variables of a block. */
class Scope {
  readonly own = new Map<string, Variable>();
  readonly depth: number;

  /** `isInDoubt` holds between the tags of a group that stays, which may or may not come to run. */
  constructor(
    readonly outer: Scope | null,
    readonly isInDoubt: boolean = outer?.isInDoubt ?? false,
  ) {
    this.depth = (outer?.depth ?? 0) + 1;
  }

  find(name: string): Variable | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }
}

/** Characters of a string that count as one step. */
const STEP_LENGTH = 100;

class Interpreter {
  readonly top = new Scope(null);
  readonly output: Variable = { value: "" };
  readonly staying: number[] = [];
  readonly #template: Template;
  readonly #read = new Map<TagGroup, { code: Code; facts: CodeFacts }>();
  #steps = 0;

  constructor(template: Template) {
    this.#template = template;
    this.top.own.set(OUTPUT, this.output).set("undefined", { value: undefined, isConstant: true });
  }

  async run(pieces: readonly Piece[], scope: Scope): Promise<void> {
    if (scope.depth > LIMITS.expressionDepth) {
      throw this.#refusal(`has more than ${LIMITS.expressionDepth} blocks inside each other`);
    }
    for (const piece of pieces) {
      this.#spend(1);
      if (typeof piece === "string") this.#write(await this.#template.fill(piece));
      else await this.#runGroup(piece, scope);
    }
  }

  async #runGroup(group: TagGroup, scope: Scope): Promise<void> {
    const { code, facts } = this.#read.getOrInsertComputed(group, () => {
      const code = codeOf(group);
      return { code, facts: factsOf(group, code) };
    });
    const [text, stayed] = [this.output.value, this.staying.length];
    try {
      if (!canRun(facts, scope)) unsupported();
      for (const node of code.program!.body) {
        const value = await this.#evaluate(node, scope, code);
        if (group.tags[0].kind === "expression") this.#write(written(value));
      }
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      facts.isKnown = false;
      [this.output.value, this.staying.length] = [text, stayed];
      await this.#keep(group, facts, scope);
    }
  }

  /** Writes a group's tags as they are, and fills in what stands between them. */
  async #keep({ tags, between }: TagGroup, facts: CodeFacts, scope: Scope): Promise<void> {
    for (const name of facts.declared.union(facts.changed).difference(new Set([OUTPUT]))) {
      const home = facts.declared.has(name) ? scope : this.top;
      const variable = home === scope ? scope.own.get(name) : scope.find(name);
      // Another name may stand for the same date.
      if (variable?.value instanceof DateValue) variable.value.isUnknown = true;
      if (variable) variable.isUnknown = true;
      else home.own.set(name, { value: undefined, isUnknown: true });
    }
    for (const [i, { source, offset }] of tags.entries()) {
      this.#write(source);
      this.staying.push(offset);
      await this.run(between[i] ?? [], new Scope(scope, true));
    }
  }

  async #evaluate(node: AnyNode, scope: Scope, code: Code): Promise<Value> {
    const valueOf = (part: AnyNode | null | undefined, within = scope) =>
      part ? this.#evaluate(part, within, code) : undefined;
    this.#spend(1);
    switch (node.type) {
      case "EmptyStatement":
        return;
      case "DebuggerStatement":
        return void await this.run(code.between.get(node.start)!, scope);
      case "ExpressionStatement":
        return await valueOf(node.expression);
      case "BlockStatement": {
        const inner = new Scope(scope);
        for (const statement of node.body) await valueOf(statement, inner);
        return;
      }
      case "IfStatement":
      case "ConditionalExpression":
        return await valueOf(await valueOf(node.test) ? node.consequent : node.alternate);
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          const [name, value] = [dottedName(id), await valueOf(init)];
          const home = node.kind === "var" && !scope.isInDoubt ? this.top : scope;
          if (name === OUTPUT) unsupported();
          if (init || !home.own.has(name)) {
            home.own.set(name, { value, isConstant: node.kind === "const" });
          }
        }
        return;
      case "AssignmentExpression": {
        const name = dottedName(node.left);
        const value = node.operator === "="
          ? await valueOf(node.right)
          : this.#operate("+", await valueOf(node.left), await valueOf(node.right));
        const variable = scope.find(name) ?? this.top.own.getOrInsert(name, { value });
        if (variable.isConstant) unsupported();
        return variable.value = variable === this.output ? written(value) : value;
      }
      case "Identifier": {
        const variable = scope.find(node.name);
        return variable && !isUnknown(variable) ? variable.value : unsupported();
      }
      case "Literal":
        return typeof node.value === "string"
          ? await this.#fill(node.value)
          : node.value as number | boolean;
      case "TemplateLiteral": {
        let text = "";
        for (const [i, { value, tail }] of node.quasis.entries()) {
          text += await this.#fill(value.cooked!);
          text = this.#bounded(tail ? text : text + written(await valueOf(node.expressions[i])));
        }
        return text;
      }
      case "AwaitExpression":
        return await valueOf(node.argument);
      case "UnaryExpression": {
        const value = await valueOf(node.argument);
        if (node.operator === "!") return !value;
        return node.operator === "-" ? this.#operate("-", 0, value) : this.#operate("-", value, 0);
      }
      case "LogicalExpression": {
        const left = await valueOf(node.left);
        return Boolean(left) === (node.operator === "&&") ? await valueOf(node.right) : left;
      }
      case "BinaryExpression":
        return this.#operate(node.operator, await valueOf(node.left), await valueOf(node.right));
      case "MemberExpression":
        return titleOf(this.#template);
      case "CallExpression":
        return this.#bounded(await this.#call(node, valueOf));
      default:
        return unsupported();
    }
  }

  async #call(
    node: CallExpression,
    valueOf: (node: AnyNode) => Promise<Value> | undefined,
  ): Promise<Value> {
    const known = FUNCTIONS.get(dottedName(node.callee));
    const method = known ? null : methodOf(node.callee);
    const subject = method ? await valueOf(method.subject) : undefined;
    const args: Value[] = [];
    for (const argument of node.arguments) args.push(await valueOf(argument));
    // Reading a date may search all of its text for each letter of the format.
    const lengths = args.map(lengthOf);
    this.#spend(lengths.reduce((sum, length) => sum + length, lengthOf(subject) / STEP_LENGTH));
    this.#spend(
      lengths.reduce((most, length) => Math.max(most, length), 0) ** 2 / STEP_LENGTH ** 2,
    );
    if (known) return known(this.#template, ...args.slice(0, 4));
    const [first, second] = args;
    if (subject instanceof DateValue) {
      return (DATE_METHODS.get(method!.name) ?? unsupported())(subject, first, second);
    }
    if (typeof subject !== "string") unsupported();
    return (STRING_METHODS.get(method!.name) ?? unsupported())(subject, first, second);
  }

  #operate(operator: string, left: Value, right: Value): Value {
    // Joining strings copies neither.
    if (operator !== "+") this.#spend((lengthOf(left) + lengthOf(right)) / STEP_LENGTH);
    return this.#bounded(OPERATORS.get(operator)!(left, right));
  }

  async #fill(text: string): Promise<string> {
    this.#spend(text.length / STEP_LENGTH);
    return await this.#template.fill(text);
  }

  #write(text: string): void {
    this.output.value = this.#operate("+", this.output.value, text);
  }

  #bounded<T extends Value>(value: T): T {
    if (lengthOf(value) <= LIMITS.expansion) return value;
    throw this.#refusal(`expands to more than ${LIMITS.expansion} characters`);
  }

  #spend(steps: number): void {
    if ((this.#steps += steps) > LIMITS.templaterSteps) {
      throw this.#refusal(`takes more than ${LIMITS.templaterSteps} steps to fill in`);
    }
  }

  #refusal(fault: string): RefusalError {
    return new RefusalError(`The template ${fault}`, {
      file: this.#template.path,
      remedy: "Shorten it.",
    });
  }
}

function canRun({ isKnown, used, declared, changed }: CodeFacts, scope: Scope): boolean {
  if (!isKnown || (scope.isInDoubt && !changed.isSubsetOf(declared))) return false;
  return used.difference(declared).values().every((name) => {
    const variable = scope.find(name);
    return variable ? !isUnknown(variable) : changed.has(name);
  });
}

function isUnknown({ isUnknown = false, value }: Variable): boolean {
  return isUnknown || (value instanceof DateValue && value.isUnknown);
}

function lengthOf(value: Value): number {
  return typeof value === "string" ? value.length : 0;
}
