/**
 * The one spelling of a JSON value that is hashed and signed: keys sorted, no white space, and
 * everything beyond ASCII escaped.
 */
export function canonicalJson(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  return canonicalObject(value, []).whole;
}

/** An object's canonical JSON, whole and without the fields named, from one pass over it. */
export function canonicalObject(object: object, names: readonly string[]) {
  let whole = '';
  let without = '';
  for (const name of Object.keys(object).sort()) {
    const value = (object as Record<string, unknown>)[name];
    if (value === undefined) continue;
    const field = `${quoted(name)}:${canonicalJson(value)}`;
    whole += whole ? `,${field}` : field;
    if (!names.includes(name)) without += without ? `,${field}` : field;
  }
  return { whole: `{${whole}}`, without: `{${without}}` };
}

/** A quotation mark, a backslash, or anything but printable ASCII. */
const NEEDS_ESCAPE = /[^ !#-[\]-~]/;

function quoted(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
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
