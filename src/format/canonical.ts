/**
 * The one spelling of a JSON value that is hashed and signed: keys sorted, no white space, and
 * everything beyond ASCII escaped.
 */
export function canonicalJson(value: unknown): string {
  return sortedJson(value).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function sortedJson(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  const fields = value as Record<string, unknown>;
  const members = Object.keys(fields)
    .filter((key) => fields[key] !== undefined)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${sortedJson(fields[key])}`);
  return `{${members.join()}}`;
}

/** For canonical JSON and hex, which are ASCII. Older Hermes has no TextEncoder. */
export function asciiBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One field of a value of any shape. */
export function member(value: unknown, name: string): unknown {
  return (Object(value) as Record<string, unknown>)[name];
}
