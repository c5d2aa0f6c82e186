type Fields = Record<string, unknown>;

/** A field that this release does not know, and the path to the object that holds it. */
export interface UnknownField {
  readonly path: readonly string[];
  readonly name: string;
  readonly value: unknown;
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What `stored` holds, at any depth, that a schema left out of `known`. */
export function unknownFields(
  stored: unknown,
  known: unknown,
  path: string[] = [],
): UnknownField[] {
  if (!isFields(stored) || !isFields(known)) return [];
  const found: UnknownField[] = [];
  for (const name of Object.keys(stored)) {
    const value = stored[name];
    if (!Object.prototype.hasOwnProperty.call(known, name)) found.push({ path, name, value });
    else if (isFields(value)) found.push(...unknownFields(value, known[name], [...path, name]));
  }
  return found;
}

/** Puts a field back, unless the object that held it is gone. */
export function withField(known: unknown, { path, name, value }: UnknownField): unknown {
  if (!isFields(known)) return known;
  const [step, ...rest] = path;
  if (step === undefined) return { ...known, [name]: value };
  return { ...known, [step]: withField(known[step], { path: rest, name, value }) };
}
