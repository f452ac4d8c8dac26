/** Front matter as text and lists of text. Pandoc stops at any that is not plain, valid YAML. */
import { isAlias, isMap, isScalar, isSeq, parse } from "../deps/yaml.ts";
import { LIMITS } from "../errors/limits.ts";
import { matterEntries } from "../syntax/markdown/matter.ts";

/** A value of any other shape, such as a template's `{{date}}`, is the rest of its line. */
export function matterValues(matter: string): Map<string, string | string[]> {
  const values = new Map<string, string | string[]>(matterEntries(matter));
  const document = matter.length > LIMITS.yamlLength ? null : parse(matter);
  if (!isMap(document?.contents)) return values;
  const textOf = (written: unknown): string | null => {
    const node = isAlias(written) ? written.resolve(document) : written;
    // An author may have a name among other fields.
    const scalar = isMap(node) ? node.get("name", true) : node;
    return isScalar(scalar) ? scalar.value === null ? "" : scalar.source! : null;
  };
  for (const { key, value } of document.contents.items) {
    if (!isScalar(key) || !value) continue;
    const [start, end] = [key.range![0], (value as typeof key).range![2]];
    if (document.errors.some(({ pos }) => pos[0] >= start && pos[0] < end)) continue;
    const read = isSeq(value) ? value.items.map(textOf) : textOf(value);
    if (![read].flat().includes(null)) values.set(String(key), read as string | string[]);
  }
  return values;
}
