import { LIMITS } from "../../errors/limits.ts";

/** Every key of front matter with its value. Null if it is too long, or is no valid YAML. */
export async function matterData(matter: string): Promise<Record<string, unknown> | null> {
  if (matter.length > LIMITS.yamlLength) return null;
  const { isMap, parse } = await import("../../deps/yaml.ts");
  try {
    const document = parse(matter);
    if (document.errors.length > 0) return null;
    return isMap(document.contents) ? document.toJS() : {};
  } catch (error) {
    // Too deep a nesting, or aliases that are unknown or multiply without end.
    if (error instanceof RangeError || error instanceof ReferenceError) return null;
    throw error;
  }
}
