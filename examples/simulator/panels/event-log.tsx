import type { AppLock, RecordedEvent } from 'applock-kit';
import { memo, useEffect, useState } from 'react';
import { useSimulation } from '../use-simulation';
import { Action } from './fields';

const POLL_MS = 150;
const ENVELOPE = ['seq', 'type', 'at', 'v'];

/** The log as the running lock reads it. It stays in view while no process runs. */
function useEvents(lock: AppLock | null, logsSetAside: number): readonly RecordedEvent[] {
  const [events, setEvents] = useState<readonly RecordedEvent[]>([]);
  useEffect(() => {
    if (!lock) return undefined;
    let current = true;
    let seen: readonly RecordedEvent[] = [];
    // Polled, because not every event changes the snapshot.
    const timer = setInterval(async () => {
      const earlier = seen;
      const fresh = await lock.events({ from: (earlier.at(-1)?.seq ?? 0) + 1 }).catch(() => []);
      if (!current || fresh.length === 0) return;
      seen = [...earlier, ...fresh];
      setEvents(seen);
    }, POLL_MS);
    return () => {
      current = false;
      clearInterval(timer);
    };
  }, [lock, logsSetAside]);
  return events;
}

function detailsOf(event: object): string {
  return Object.entries(event)
    .filter(([name, value]) => !ENVELOPE.includes(name) && value !== null)
    .sort(([one], [other]) => one.localeCompare(other))
    .map(([name, value]: [string, unknown]) =>
      value instanceof Object && !Array.isArray(value)
        ? detailsOf(value)
        : `${name} ${String(value) || 'none'}`,
    )
    .join(' · ');
}

const EventRow = memo(function EventRow({ event }: { event: RecordedEvent }) {
  return (
    <li>
      <span className="seq">{event.seq}</span>
      <strong>{event.type}</strong>
      <time>{'at' in event && new Date(event.at).toLocaleTimeString('en-GB')}</time>
      <span className="details">{detailsOf(event)}</span>
    </li>
  );
});

function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/x-ndjson' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function EventLog() {
  const { lock, device } = useSimulation();
  const events = useEvents(lock, device.logsSetAside.length);
  const [message, setMessage] = useState('');

  async function exportLog(running: AppLock) {
    try {
      download('audit.jsonl', await running.exportAudit());
      setMessage(`Saved audit.jsonl, signed by the key ${await running.auditPublicKey()}`);
    } catch (error) {
      setMessage(`Nothing was exported. ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  return (
    <section className="panel log" aria-label="Event log">
      <div className="field">
        <h2>Event log</h2>
        <Action label="Export" disabled={!lock} run={() => lock && exportLog(lock)} />
      </div>
      <p className="hint" role="status">
        {message || 'Newest first.'}
      </p>
      <ol reversed tabIndex={0} aria-label="Events">
        {[...events].reverse().map((event) => (
          <EventRow key={event.seq} event={event} />
        ))}
      </ol>
    </section>
  );
}
