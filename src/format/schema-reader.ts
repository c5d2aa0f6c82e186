import * as z from 'zod/mini';

/** What `schema` makes of `value`, or undefined if it does not fit. */
export type SchemaReader = <Data>(schema: z.ZodMiniType<Data>, value: unknown) => Data | undefined;

export const readPlain: SchemaReader = (schema, value) => z.safeParse(schema, value).data;
