import * as z from 'zod/mini';
import { readPlain, type SchemaReader } from '../../format/schema-reader';

const compiled = new WeakMap<z.ZodMiniType, z.ZodMiniType>();

/**
 * Reads with zod's own compilation of the schema, which owes nothing to any log. Where Node forbids
 * generated code, `compile` gives the schema back as it is, with the same results. The phone never
 * compiles a schema.
 */
export const readCompiled: SchemaReader = (schema, value) => {
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema));
  return readPlain(compiled.get(schema) as typeof schema, value);
};
