import { padOf, screenOf, showsDetails } from '../../src/domain/view';
import { explore, POLICY_SETS } from './explore';

/** These apply almost everywhere, and would hide the rest. */
const EVERYWHERE = [
  'Launch',
  'Recover',
  'SignOut',
  'LockNow',
  'Leave',
  'NotePinMissing',
  'NotePasscodeAbsent',
];

function nameOf(state) {
  if (!state.ledger.installed) return '[*]';
  const pad = padOf(state);
  if (showsDetails(state)) return pad ? 'details_on_pad' : 'details';
  if (state.dialog.pad?.then === 'switch') return 'pad_confirm_switch';
  return (pad ? `pad-${pad.purpose}` : screenOf(state)).replaceAll('-', '_');
}

function labelOf({ command, events }) {
  const decisive = ['SessionExpired', 'SignedOut', 'UpgradeOffered', 'MethodSelected', 'Unlocked'];
  const types = events.map((event) => event.type);
  return decisive.find((type) => types.includes(type)) ?? types.at(-1) ?? `(${command.type})`;
}

/** The searches that are drawn, and which of their arrows. */
const DRAWN = {
  'the default policy': /./,
  'payments and a confirmed switch': /details|confirm/,
};

/** Searches a set of policies, and draws what it meets. */
export function exploreAndDraw(name) {
  const edges = new Map();
  const onStep = (step) => {
    const { before, command, after } = step;
    const [from, to] = [nameOf(before), nameOf(after)];
    const leavesApp = command.type === 'Leave' && screenOf(before) === 'app';
    // The loop finishes a check before it takes anything else, so that is all the picture shows.
    const midCheck = before.ledger.attempts.pending && before.dialog.work !== 'checking';
    if (command.hostSessionGone || command.onlyInactive) return;
    if (from === to || midCheck || (EVERYWHERE.includes(command.type) && !leavesApp)) return;
    const edge = `${from} --> ${to}`;
    edges.set(
      edge,
      (edges.get(edge) ?? new Set()).add(from === '[*]' ? 'Installed' : labelOf(step)),
    );
  };
  const found = explore(POLICY_SETS[name], { onStep });

  const lines = [...edges]
    .filter(([edge]) => DRAWN[name]?.test(edge))
    .map(([edge, labels]) => `  ${edge}: ${[...labels].sort().join(', ')}`);
  return {
    ...found,
    diagram: ['```mermaid', 'stateDiagram-v2', ...lines.sort(), '```'].join('\n'),
  };
}

export function diagramPage(search = exploreAndDraw) {
  const [screens, payments] = Object.keys(DRAWN).map((name) => search(name).diagram);
  return `# State diagram

The screens under the default policy, drawn from the rules by \`npm run search\`. An arrow names the
event that takes it, or in brackets a command that records nothing. Launching, recovering from a
fault, locking now, signing out, losing the host's session, a long inactive spell and leaving the app
apply on almost every screen, and are left out except where the open app is left.

${screens}

These are added by a step-up with details, and by \`confirmMethodChange\`. \`details\` is the screen
\`device-lock\`, where the prompt waits for a tap.

${payments}
`;
}
