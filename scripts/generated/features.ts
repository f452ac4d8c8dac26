import { walk } from "../../lib/store/walk.ts";

const LIB = `${import.meta.dirname}/../../lib`;

/** Every `api.ts` under `lib/`, with the functions that it exports. */
export async function features(): Promise<string> {
  const files = await walk([{ path: "", state: null }], {
    absolute: (path) => `${LIB}/${path}`,
    takes: ({ name, isDirectory }) => isDirectory || name === "api.ts",
    fail(_folder, error) {
      throw error;
    },
  });
  const lines: string[] = [];
  for (const file of files) {
    const names = JSON.stringify(Object.keys(await import(`../../lib/${file}`))).replaceAll(
      ",",
      ", ",
    );
    lines.push(`  { load: () => import("../${file}"), names: ${names} },\n`);
  }
  return `// Written by \`deno task generate\`.

/** The notebook's methods, by the file that is loaded when one of them is first called. */
// deno-fmt-ignore
export const FEATURES = [
${lines.join("")}] as const;
`;
}
