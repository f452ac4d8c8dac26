interface Schema {
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema | readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
}

/** What a JSON Schema allows, as lines such as `agenda.days: integer` and `dates.order = dmy`. */
export function allowedBy(schema: Schema, path = ""): string[] {
  const { type, anyOf = [], items = [], properties = {}, additionalProperties: others } = schema;
  const choices = schema.enum ?? ("const" in schema ? [schema.const] : []);
  return [
    ...choices.map((choice) => `${path} = ${choice}`),
    ...type && type !== "object" && choices.length === 0 ? [`${path}: ${type}`] : [],
    ...anyOf.flatMap((one) => allowedBy(one, path)),
    ...[items].flat().flatMap((one) => allowedBy(one, `${path}[]`)),
    ...Object.entries(properties).flatMap(([key, one]) =>
      allowedBy(one, path ? `${path}.${key}` : key)
    ),
    ...typeof others === "object" ? allowedBy(others, `${path}.*`) : [],
  ];
}
