import { declarations } from "./declarations.ts";

const INTERFACE = /^(\/\*\*(?:[^*]|\*(?!\/))*\*\/)\nexport interface (\w+)([^{]*)\{(\}|[^]*?^\})/gm;
const MEMBER =
  /^ {2}(\/\*\*(?:[^*]|\*(?!\/))*\*\/)\n {2}((?:readonly )?(\w+)[^]*?);\n(?= {2}\/\*\*|\})/gm;

interface Interface {
  readonly doc: string;
  readonly parents: readonly string[];
  readonly members: readonly { name: string; doc: string; code: string }[];
}

const proseOf = (comment: string): string =>
  comment.replace(/^\/\*\*|\*\/$/g, "").replace(/^ *\* ?/gm, "").trim();

function interfacesOf(text: string): Map<string, Interface> {
  return new Map(
    text.matchAll(INTERFACE).map(([, doc, name, heritage, body]) => [name, {
      doc: proseOf(doc),
      parents: heritage.replace(/<[^>]*>|extends/g, "").match(/\w+/g) ?? [],
      members: Array.from(body.matchAll(MEMBER), ([, doc, code, name]) => (
        { name, doc: proseOf(doc), code: code.replace(/^ {2}|^readonly /gm, "") }
      )),
    }]),
  );
}

/** Every member of `Notebook` with its options, from the doc comments of the public types. */
export function methodReference(): string {
  const interfaces = interfacesOf(declarations());
  const withParents = (name: string): Interface[] => {
    const found = interfaces.get(name);
    return found ? [found, ...found.parents.flatMap(withParents)] : [];
  };
  const optionsIn = (code: string): string =>
    withParents(/options\??: (\w+)/.exec(code)?.[1] ?? "").flatMap(({ members }) => members)
      .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i)
      .map(({ code, doc }) => `- \`${code}\`: ${doc}`.replace(/\s+/g, " ")).join("\n");

  const sections = withParents("Notebook").filter(({ members }) => members.length > 0).map(
    (group) => {
      const [, title, rest] = /^(.*?)(?:\.\s|\.$)(.*)/s.exec(group.doc)!;
      const methods = [...Map.groupBy(group.members, ({ name }) => name)].flatMap((
        [name, overloads],
      ) => [
        `### ${name}`,
        ...overloads.flatMap(({ code, doc }) => [`\`\`\`ts ignore\n${code}\n\`\`\``, doc]),
        optionsIn(overloads.at(-1)!.code),
      ]);
      return [`## ${title}`, rest, ...methods].filter(Boolean).join("\n\n");
    },
  );
  return `# The notebook's methods

This page is written by \`deno task generate\` from the doc comments. Each method is followed by its
options. [The module API](../guide/api.md) shows how to use them, and \`deno doc mod.ts\` prints every type.

${sections.join("\n\n")}
`;
}
