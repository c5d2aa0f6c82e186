import { recordRange } from '../words/quantities';
import type { TimeZone } from '../words/time-zone';
import { markup, type Markup } from './html';
import type { Column } from './columns';

const [LEFT, WIDTH, LANE, TOP] = [112, 800, 34, 20];
const LANES = ['Let in', 'Refused', 'Deserves a look', 'App', 'Method'];
const BOTTOM = TOP + LANES.length * LANE;
const BAR = LANE - 10;
const TICKS = 5;

const SESSIONS = { open: 'Open', away: 'Away', locked: 'Locked', 'signed-out': 'Signed out' };
const METHODS = {
  device: 'Device',
  pin: 'PIN',
  none: 'No lock screen',
  'not-chosen': 'Not chosen',
};

/** Laid out by record and not by time: a phone's clock can jump, and a case turns on seconds. */
export function chart(columns: readonly Column[], zone: TimeZone): Markup {
  const step = WIDTH / columns.length;
  const x = (index: number) => round(LEFT + index * step);
  const floorOf = (lane: number) => TOP + (lane + 1) * LANE - 5;

  const bars = (lane: number, name: 'letIn' | 'refused' | 'concerns') => {
    const most = Math.max(...columns.map((column) => column[name]));
    const width = round(Math.min(step - 1.5, 14));
    return columns.map((column, index) => {
      const height = round(Math.max(4, (BAR * column[name]) / most));
      return (
        column[name] > 0 &&
        markup`<rect class="${name}" x="${round(x(index + 0.5) - width / 2)}" y="${floorOf(lane) - height}" width="${width}" height="${height}" rx="2"/>`
      );
    });
  };
  const band = (lane: number, name: 'sessions' | 'methods', states: object) =>
    columns.map((column, index) => {
      const total = [...column[name].values()].reduce((sum, count) => sum + count, 0);
      let y = floorOf(lane) - BAR;
      return Object.keys(states).map((state) => {
        const height = (BAR * (column[name].get(state) ?? 0)) / total;
        return (
          height > 0 &&
          markup`<rect class="band ${state}" x="${x(index)}" y="${round((y += height) - height)}" width="${round(step + 0.3)}" height="${round(height)}"/>`
        );
      });
    });

  return markup`<div class="scrolls" tabindex="0" role="group" aria-label="Timeline">
<svg viewBox="0 0 ${LEFT + WIDTH + 4} ${BOTTOM + 42}" role="img" aria-label="Who was let in and refused, and the state of the app, record by record. The list of records below says the same in words.">
${LANES.map((name, lane) => markup`<text x="0" y="${floorOf(lane) - 7}">${name}</text><path class="rule" d="M${LEFT} ${floorOf(lane) + 0.5}h${WIDTH}"/>`)}
${[bars(0, 'letIn'), bars(1, 'refused'), bars(2, 'concerns')]}
${[band(3, 'sessions', SESSIONS), band(4, 'methods', METHODS)]}
${ticks(columns, x, zone)}
${breaks(columns, x)}
${columns.map((column, index) => markup`<rect class="hover" x="${x(index)}" y="${TOP}" width="${round(step)}" height="${BOTTOM - TOP}"><title>${tooltip(column, zone)}</title></rect>`)}
</svg></div>
<p class="legend">${legend('App', SESSIONS)}${legend('Method', METHODS)}</p>`;
}

/** At the first bad record, or where each branch of a fork begins. */
function breaks(columns: readonly Column[], x: (index: number) => number): Markup[] {
  return columns.flatMap(({ problem, last: { branch } }, index) => {
    if (!problem) return [];
    const leftwards = branch === undefined && index > columns.length / 2;
    return markup`<path class="break" d="M${x(index)} 4V${BOTTOM}"/><text class="break-label" x="${x(index) + (leftwards ? -6 : 6)}" y="14" text-anchor="${leftwards ? 'end' : 'start'}">${branch === undefined ? 'First bad record' : `Branch ${branch}`}</text>`;
  });
}

function ticks(columns: readonly Column[], x: (index: number) => number, zone: TimeZone): Markup[] {
  const last = columns.length - 1;
  const places = Array.from({ length: TICKS }, (_, tick) =>
    Math.round((last * tick) / (TICKS - 1)),
  );
  return columns.flatMap((column, index) => {
    if (!places.includes(index)) return [];
    const { seq, at } = index === last ? column.last : column.first;
    const anchor = index === 0 ? 'start' : index === last ? 'end' : 'middle';
    const left = x(index + { start: 0, middle: 0.5, end: 1 }[anchor]);
    return markup`<path class="tick" d="M${left} ${BOTTOM - 3}v7"/><text class="axis" x="${left}" y="${BOTTOM + 18}" text-anchor="${anchor}">${zone.time(at).replace(/ [+-].*/, '')}<tspan x="${left}" dy="15">record ${seq}</tspan></text>`;
  });
}

function tooltip({ first, last, letIn, refused, concerns }: Column, zone: TimeZone): string {
  const counts = `${letIn} let in, ${refused} refused, ${concerns} to look at`;
  const title = `${recordRange(first.seq, last.seq)}, ${zone.time(first.at)}`;
  return `${title}\n${first === last ? first.text : counts}`;
}

function legend(title: string, states: Record<string, string>): Markup {
  const keys = Object.entries(states).map(
    ([state, name]) => markup` <span><i class="${state}"></i>${name}</span>`,
  );
  return markup`<span><b>${title}</b>${keys}</span>`;
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
