/** Puts what the schema finds wrong with settings into words. */
import type * as v from "../deps/valibot.ts";
import { didYouMean } from "../errors/suggest.ts";
import { configSchema } from "./schema.ts";
import { keyName, type KeyPath, withoutSecrets } from "./source.ts";

interface Fault {
  readonly keys: KeyPath;
  readonly message: string;
  readonly remedy: string;
}

type Issue = v.BaseIssue<unknown>;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  Array: "a list",
  Object: "an object",
  Function: "a function (in TypeScript settings)",
};

export function faultOf(issue: Issue, above: KeyPath = []): Fault {
  const keys = [...above, ...(issue.path ?? []).map((step) => step.key as string | number)];
  // Of a union's alternatives, the one that got furthest is the one that was meant.
  const meant = issue.issues?.filter((inner) => inner.path || inner.kind === "validation")
    .map((inner) => faultOf(inner, keys)).sort((a, b) => b.keys.length - a.keys.length)[0];
  if (meant) return meant;
  const name = keys.length > 0 ? `The setting "${keyName(keys)}"` : "The settings";
  if (issue.expected === "never") {
    const known = keysAt(configSchema, keys.slice(0, -1)).filter((key) => key !== "$schema");
    const remedy = didYouMean(String(keys.at(-1)), known) ?? `Known here: ${known.join(", ")}.`;
    return { keys, message: `There is no setting "${keyName(keys)}"`, remedy };
  }
  if (issue.kind === "schema" && issue.path?.at(-1)?.origin === "key") {
    return { keys: keys.slice(0, -1), message: `${name} is missing`, remedy: "Add it." };
  }
  const choices = [...(issue.expected ?? "").matchAll(/"([^"]+)"/g)].map((match) => match[1]);
  const near = typeof issue.input === "string" ? didYouMean(issue.input, choices) : undefined;
  const found = TYPE_NAMES[issue.received] ?? withoutSecrets(issue.received);
  return {
    keys,
    message: `${name} must be ${expectation(issue)}${issue.input === null ? "" : `, not ${found}`}`,
    remedy: near ?? "Correct it, or remove it to use the default.",
  };
}

function expectation({ message, expected }: Issue): string {
  if (!message.startsWith("Invalid") || !expected) return message;
  const names = expected.replace(/[()]/g, "").split(" | ").map((name) => TYPE_NAMES[name] ?? name);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names[0];
}

/** The parts of valibot's schemas that hold other schemas. */
interface Holder {
  readonly entries?: Readonly<Record<string, unknown>>;
  readonly wrapped?: unknown;
  readonly item?: unknown;
  readonly value?: unknown;
  readonly options?: readonly unknown[];
  readonly getter?: (input: unknown) => unknown;
}

function keysAt(schema: unknown, keys: KeyPath): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const { entries, wrapped, item, value, options, getter } = schema as Holder;
  if (wrapped ?? getter) return keysAt(wrapped ?? getter?.(undefined), keys);
  if (options) return [...new Set(options.flatMap((option) => keysAt(option, keys)))];
  if (keys.length === 0) return Object.keys(entries ?? {});
  return keysAt(entries?.[keys[0]] ?? item ?? value, keys.slice(1));
}
