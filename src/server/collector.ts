import * as z from 'zod/mini';
import type { Enrolment } from '../application/api/app-lock';
import { readSettings } from '../application/boundary/arguments';
import type { ReportOptions } from '../audit/report/report';
import type { Details } from '../format/details';
import { approve, challenge, type Approval } from './approvals';
import { events, type EventBatch, type EventsRequest } from './events';
import { fleetRows, readFleetRequest, type FleetRequest, type FleetRow } from './fleet';
import { fleetPage, report, type FleetPageRequest } from './pages';
import { readerOf } from './reader';
import { receive, type Reception } from './receive';
import { register, revoke, type RegisterOptions } from './registry';
import type { Database } from './sql';
import { migrate } from './tables';

export interface CollectorOptions {
  /** A larger upload is rejected unread. 4 MiB unless given, which is about 10,000 records. */
  readonly maxUploadBytes?: number;
  /** How long a challenge can be answered, by the database's clock. 5 minutes unless given. */
  readonly challengeLifetimeMs?: number;
}

/** Each call rejects if the database fails. That is never a verdict, and the call can be made again. */
export interface Collector {
  /**
   * Adds an install, or replaces its credentials, so put it behind strong authentication. Rejects with
   * a `RegistrationError` if it may not.
   */
  readonly register: (
    customer: string,
    enrolment: Enrolment,
    options?: RegisterOptions,
  ) => Promise<void>;
  /** Refuses the install's receipts from now on, and still keeps its uploads. False if it is unknown. */
  readonly revoke: (logId: string) => Promise<boolean>;
  /** Takes one export, as `uploadAudit` sends it. Resolves once it is stored or rejected. */
  readonly receive: (text: string | Uint8Array) => Promise<Reception>;
  /** The text to give to `stepUp` as `challenge`, with the same details. Rejects with a `RegistrationError` if no install could answer. */
  readonly challenge: (customer: string, details: Details) => Promise<string>;
  /** Approves a challenge once. */
  readonly approve: (customer: string, receipt: string) => Promise<Approval>;
  /** A row for each install, worst first. */
  readonly fleet: (request?: FleetRequest) => Promise<FleetRow[]>;
  /** The fleet as one HTML page, which lists the worst rows and counts the rest. */
  readonly fleetPage: (request?: FleetPageRequest) => Promise<string>;
  /** One install's report as an HTML page. Null if it is unknown, or has uploaded nothing. */
  readonly report: (logId: string, options?: ReportOptions) => Promise<string | null>;
  /** Every install's records as they arrived, up to now. */
  readonly events: (request?: EventsRequest) => AsyncIterable<EventBatch>;
}

const DAY_MS = 86_400_000;

/** Creates or migrates its tables. It holds no state, so any number of processes can share `db`. */
export async function createCollector(
  db: Database,
  options?: CollectorOptions,
): Promise<Collector> {
  if (typeof (db as Partial<Database> | undefined)?.query !== 'function')
    throw new TypeError('createCollector: db must be a pg Pool or a PGlite.');
  const { maxUploadBytes = 4 * 2 ** 20, challengeLifetimeMs = 300_000 } = readSettings(
    'createCollector',
    options,
    {
      maxUploadBytes: z.int().check(z.gte(1)),
      challengeLifetimeMs: z.int().check(z.gte(1), z.lte(DAY_MS)),
    },
    {
      maxUploadBytes: 'a whole number, 1 or more',
      challengeLifetimeMs: 'a whole number of milliseconds, from 1 to a day',
    },
  );
  await migrate(db);
  return {
    register: (customer, enrolment, how) => register(db, customer, enrolment, how),
    revoke: (logId) => revoke(db, logId),
    receive: (text) => receive(db, text, maxUploadBytes),
    challenge: (customer, details) => challenge(db, customer, details, challengeLifetimeMs),
    approve: (customer, receipt) => approve(db, customer, receipt),
    fleet: async (request) => fleetRows(db, ...readFleetRequest(request)),
    fleetPage: (request) => fleetPage(readerOf(db), request),
    report: (logId, how) => report(readerOf(db), logId, how),
    events: (request) => events(db, request),
  };
}
