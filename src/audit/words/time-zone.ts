import { plainTime } from './quantities';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const OFFSET = /([+-])(\d\d):(\d\d)(?::(\d\d))?$/;

/** Writes and reads times as the clocks of one place show them. */
export class TimeZone {
  readonly name: string;
  private readonly format: Intl.DateTimeFormat | null = null;
  private readonly fixedOffset: string = '';
  private latest = { minute: NaN, offset: '' };

  /** An IANA name, or an offset such as `+05:30`. */
  constructor(name = 'UTC') {
    if (/^[+-](0\d|1[0-4]):[0-5]\d$/.test(name)) {
      [this.name, this.fixedOffset] = [`UTC${name}`, name];
    } else if (name === 'UTC') this.name = name;
    else {
      const format = formatIn(name);
      this.name = format.resolvedOptions().timeZone;
      this.format = this.name === 'UTC' ? null : format;
    }
  }

  /** To the second. Outside UTC with its offset, since one hour a year comes twice. */
  time(at: number | null): string {
    const offset = at === null ? '' : this.offsetAt(at);
    return at === null || offset === ''
      ? plainTime(at)
      : `${plainTime(at + toMs(offset))} ${offset}`;
  }

  /** The first and last instants at which the clocks show `local`, given as if it were UTC. */
  instantsOf(local: number): { first: number; last: number } {
    const guesses = [-DAY_MS, DAY_MS].map((shift) => local - toMs(this.offsetAt(local + shift)));
    const shown = guesses.filter((at) => at + toMs(this.offsetAt(at)) === local);
    // The clocks skip this time: it starts a period once they have, and ends one before.
    if (shown.length === 0) return { first: Math.max(...guesses), last: Math.min(...guesses) };
    return { first: Math.min(...shown), last: Math.max(...shown) };
  }

  private offsetAt(at: number): string {
    if (!this.format || Number.isNaN(new Date(at).getTime())) return this.fixedOffset;
    const minute = Math.floor(at / MINUTE_MS);
    if (minute !== this.latest.minute) {
      this.latest = { minute, offset: OFFSET.exec(this.format.format(at))?.[0] ?? '+00:00' };
    }
    return this.latest.offset;
  }
}

function formatIn(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new TypeError(
      'A time zone is a name such as Europe/Berlin, or an offset such as +05:30.',
    );
  }
}

function toMs(offset: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(offset) ?? [];
  const size = (Number(hours) * 60 + Number(minutes)) * MINUTE_MS + Number(seconds) * 1_000;
  return sign === '-' ? -size : size;
}
