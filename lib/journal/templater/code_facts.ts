/** What a tag's code holds, found without running it: a branch that is not taken counts too. */
import type { AnyNode } from "../../deps/acorn.ts";
import { LIMITS } from "../../errors/limits.ts";
import { DATE_METHODS, FUNCTIONS, OPERATORS, STRING_METHODS, TITLE } from "./functions.ts";
import type { Code, TagGroup } from "./tags.ts";

/** The variable that holds the entry's text so far. */
export const OUTPUT = "tR";

/** The methods of Moment.js that change their date when given arguments, known here or not. */
const CHANGES_DATE =
  /^(?:add|subtract|startOf|endOf|set|locale|(?:iso)?week(?:day)?|da(?:y|te)|month|quarter|year|hour|minute)s?$/i;

export interface CodeFacts {
  /** Whether it holds only what the interpreter knows. */
  isKnown: boolean;
  /** The names that it reads or changes. */
  readonly used: Set<string>;
  readonly declared: Set<string>;
  /** The names that it gives another value, or whose date it changes. Adding to the output is not. */
  readonly changed: Set<string>;
}

export function factsOf({ tags }: TagGroup, { program, between }: Code): CodeFacts {
  const [{ kind }] = tags;
  const body = program?.body ?? [];
  const isExpression = body.length === 1 && body[0].type === "ExpressionStatement";
  const isKnown = program !== null && (kind === "expression" ? isExpression : kind !== "dynamic");
  const facts: CodeFacts = { isKnown, used: new Set(), declared: new Set(), changed: new Set() };
  if (!program) {
    // It may be meant to set any name that an equals sign follows.
    for (const { code } of tags) {
      for (const [name] of code.matchAll(/(?<![\w$])[\w$]+(?=\s?=)/g)) facts.declared.add(name);
    }
    return facts;
  }
  const pending: [node: AnyNode, depth: number][] = [[program, 0]];
  for (const [node, depth] of pending) {
    const isPlace = node.type === "DebuggerStatement" && between.has(node.start);
    if (depth > LIMITS.expressionDepth || !(isPlace || isKnownNode(node))) facts.isKnown = false;
    noteNames(node, facts);
    for (const child of childrenOf(node)) pending.push([child, depth + 1]);
  }
  return facts;
}

/** `tp.date.now`, for a name or a short chain of names; otherwise empty. */
export function dottedName(node: AnyNode, most = 3): string {
  if (node.type === "Identifier") return node.name;
  const method = most > 1 && methodOf(node);
  const owner = method && dottedName(method.subject, most - 1);
  return method && owner ? `${owner}.${method.name}` : "";
}

export function methodOf(node: AnyNode): { subject: AnyNode; name: string } | null {
  return node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier"
    ? { subject: node.object, name: node.property.name }
    : null;
}

function isKnownNode(node: AnyNode): boolean {
  switch (node.type) {
    case "Literal":
      return ["string", "number", "boolean"].includes(typeof node.value);
    case "UnaryExpression":
      return ["!", "-", "+"].includes(node.operator);
    case "BinaryExpression":
      return OPERATORS.has(node.operator);
    case "LogicalExpression":
      return node.operator !== "??";
    case "AssignmentExpression":
      return node.left.type === "Identifier" && ["=", "+="].includes(node.operator);
    case "MemberExpression":
      return dottedName(node) === TITLE;
    case "CallExpression": {
      const name = methodOf(node.callee)?.name ?? "";
      return FUNCTIONS.has(dottedName(node.callee)) || DATE_METHODS.has(name) ||
        STRING_METHODS.has(name);
    }
    default:
      return PLAIN_NODES.has(node.type);
  }
}

const PLAIN_NODES: ReadonlySet<AnyNode["type"]> = new Set([
  "Program",
  "BlockStatement",
  "EmptyStatement",
  "ExpressionStatement",
  "IfStatement",
  "VariableDeclaration",
  "VariableDeclarator",
  "Identifier",
  "TemplateLiteral",
  "TemplateElement",
  "ConditionalExpression",
  "AwaitExpression",
]);

/** Without the names of functions and methods, which are no variables. */
function childrenOf(node: AnyNode): AnyNode[] {
  if (dottedName(node) === TITLE) return [];
  if (node.type === "CallExpression") {
    const subject = methodOf(node.callee)?.subject ?? node.callee;
    return FUNCTIONS.has(dottedName(node.callee)) ? node.arguments : [subject, ...node.arguments];
  }
  return Object.values(node).flat().filter((value): value is AnyNode =>
    typeof value?.type === "string"
  );
}

function noteNames(node: AnyNode, { used, declared, changed }: CodeFacts): void {
  const add = (names: Set<string>, pattern: AnyNode | null | undefined) => {
    const pending = pattern ? [pattern] : [];
    for (const part of pending) {
      if (part.type === "Identifier") names.add(part.name);
      else if (part.type === "AssignmentPattern") pending.push(part.left);
      else if (part.type !== "MemberExpression") {
        for (const child of childrenOf(part)) pending.push(child);
      }
    }
  };
  switch (node.type) {
    case "Identifier":
      return void used.add(node.name);
    case "VariableDeclarator":
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return add(declared, node.id);
    case "AssignmentExpression":
      return node.operator === "+=" && dottedName(node.left) === OUTPUT
        ? undefined
        : add(changed, node.left);
    case "UpdateExpression":
      return add(changed, node.argument);
    case "CallExpression": {
      const method = methodOf(node.callee);
      const changes = method && CHANGES_DATE.test(method.name) && node.arguments.length > 0;
      if (changes && method.subject.type === "Identifier") changed.add(method.subject.name);
    }
  }
}
