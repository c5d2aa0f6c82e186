/**
 * A pg Pool or a PGlite. Each change is one statement, which is whole or absent whoever dies, so
 * the collector opens no transaction and holds no connection.
 */
export interface Database {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

export class Sql {
  constructor(
    private readonly texts: readonly string[],
    private readonly parts: readonly unknown[],
  ) {}

  /** Adds the parameters to `values`, and gives the text that refers to them. */
  write(values: unknown[]): string {
    return this.texts.reduce((whole, text, index) => {
      const part = this.parts[index - 1];
      return whole + (part instanceof Sql ? part.write(values) : `$${values.push(part)}`) + text;
    });
  }
}

/** Whatever stands in `${}` becomes a parameter, unless it is itself made with `sql`. */
export const sql = (texts: TemplateStringsArray, ...parts: unknown[]) => new Sql(texts, parts);

/** The drivers differ over `bigint`, so select numbers as `int` or `float8`. */
export async function rowsOf<Row>(db: Database, statement: Sql): Promise<Row[]> {
  const values: unknown[] = [];
  return (await run(db, statement.write(values), values)) as Row[];
}

const SERIALIZATION_FAILURE = '40001';
const MOST_TRIES = 20;

/** Where the database's default is stricter than read committed, the loser of a race must try again. */
export async function run(db: Database, text: string, values?: unknown[]): Promise<unknown[]> {
  for (let tries = 1; ; tries++) {
    try {
      return (await db.query(text, values)).rows;
    } catch (error) {
      const lostRace = (error as { code?: unknown } | null)?.code === SERIALIZATION_FAILURE;
      if (!lostRace || tries === MOST_TRIES) throw error;
    }
  }
}

/** A `timestamptz` as whole milliseconds since 1970. */
export const millisecondsOf = (time: Sql) => sql`floor(extract(epoch from ${time}) * 1000)::float8`;

/** Stands for a time that has no bound. */
export const FOREVER = Number.MAX_SAFE_INTEGER;

/** PostgreSQL refuses NUL, and would store a lone surrogate as another character. */
export const isStorable = (text: string) => !/[\0\p{Cs}]/u.test(text);
