import { BOUNCE_GAP_MS, CLOCK_SLACK_MS, INACTIVE_MS, RESUME_MS } from '../../model/rules';
import {
  answer,
  away,
  call,
  END_TASKS,
  FALSE_ACTIVE,
  HOLD,
  HOST_GONE,
  INACTIVE,
  KILL,
  LEAVE,
  linger,
  MATCH,
  RETURN,
  RIGHT,
  SIGN_IN,
  STEP_UP,
  TOUCH,
  wait,
  WHILE_AWAY,
  type Command,
} from '../../scenario';
import type { Transition } from './transitions';

const CLOCK_BACK: Command = { do: 'time', how: 'shiftWallClock', ms: -5_001 };
const LONG_TASK: Command = { do: 'whileAway', limitMs: 600_000 };
const SHORT_TASK: Command = { do: 'whileAway', limitMs: 1_000 };
const END_LAST_TASK: Command = { do: 'endTasks', onlyLast: true };
const sleep = (ms: number): Command => ({ do: 'time', how: 'sleep', ms });

export const LONG_ABSENCES: Transition[] = [away('away', 1), linger('away', 1), LEAVE];

export const ABSENCES: Transition[] = [
  ...LONG_ABSENCES,
  away('away'),
  away('zero', 0, -5_000),
  away('zero', 0, -5_001),
  linger('inactive'),
  linger('inactive', 1),
  linger('away'),
  [INACTIVE, CLOCK_BACK, RETURN],
  // The departure is reported only after the sleep, which counts from the last return or proof.
  [away('zero'), sleep(CLOCK_SLACK_MS), away('away')],
  [
    linger('zero'),
    wait('zero', 7_000),
    sleep(CLOCK_SLACK_MS + 1),
    linger('inactive', -CLOCK_SLACK_MS - 1),
  ],
  [
    linger('zero'),
    wait('zero', 7_000),
    sleep(CLOCK_SLACK_MS + 1),
    linger('inactive', -CLOCK_SLACK_MS),
  ],
  [sleep(CLOCK_SLACK_MS + 1), away('away', -CLOCK_SLACK_MS)],
  [sleep(INACTIVE_MS + 1), STEP_UP, RIGHT, MATCH, linger('zero')],
  [HOST_GONE, away('zero')],
  [HOST_GONE, linger('away', 1)],
];

/** Each ends with a touch, so that no doubt is left over for the next transition. */
export const FALSE_ACTIVES: Transition[] = [
  [wait('away', -1), FALSE_ACTIVE, INACTIVE, wait('zero', 2), RETURN],
  [wait('away', -1), FALSE_ACTIVE, TOUCH, INACTIVE, wait('zero', 2), RETURN],
  [HOLD, FALSE_ACTIVE, wait('doubt', -1), wait('zero', 1)],
  [FALSE_ACTIVE, INACTIVE, HOLD, wait('zero', BOUNCE_GAP_MS), RETURN],
  [FALSE_ACTIVE, INACTIVE, HOLD, wait('zero', BOUNCE_GAP_MS + 1), RETURN],
  [FALSE_ACTIVE, STEP_UP, INACTIVE, call('cancel'), RETURN],
  [HOST_GONE, FALSE_ACTIVE],
].map((commands) => [LEAVE, ...commands, TOUCH]);

export const HOST_TRIPS: Transition[] = [
  [WHILE_AWAY, away('trip'), away('zero')],
  [WHILE_AWAY, away('trip', 1)],
  [WHILE_AWAY, END_TASKS, away('zero')],
  [WHILE_AWAY, LEAVE, END_TASKS, RETURN],
  [WHILE_AWAY, wait('trip', 1), away('zero')],
  [WHILE_AWAY, linger('zero'), linger('trip')],
  [WHILE_AWAY, STEP_UP, linger('trip')],
  [WHILE_AWAY, linger('trip', 1)],
  [WHILE_AWAY, call('lockNow'), away('zero')],
  [WHILE_AWAY, KILL],
  // A task's trips share its limit, and a glance costs it nothing.
  [WHILE_AWAY, away('zero', 1_000), away('trip', -1_000), away('zero')],
  [WHILE_AWAY, away('zero', 1_000), wait('trip'), away('trip', -999)],
  [WHILE_AWAY, linger('inactive'), away('trip')],
  [WHILE_AWAY, linger('inactive', 1), away('zero')],
  [WHILE_AWAY, INACTIVE, END_TASKS, WHILE_AWAY, LEAVE, RETURN],
  [LEAVE, WHILE_AWAY, wait('zero', 1_000), RETURN, away('zero')],
  [LONG_TASK, linger('zero'), wait('zero', 600_001), away('zero'), away('zero')],
  [call('changePin'), WHILE_AWAY, linger('trip')],
  // Each task has a limit of its own.
  [WHILE_AWAY, LONG_TASK, away('zero'), END_LAST_TASK, away('trip'), away('zero')],
  [LONG_TASK, WHILE_AWAY, wait('trip', 1), away('zero', 1_000), away('zero')],
  [LONG_TASK, SHORT_TASK, wait('zero', 1_001), away('zero'), END_LAST_TASK, away('zero')],
  [WHILE_AWAY, LONG_TASK, INACTIVE, END_LAST_TASK, LEAVE, wait('trip', 1), RETURN],
  // Locking ends every task, and the trip under way.
  [WHILE_AWAY, call('lockNow'), RIGHT, call('authenticate'), MATCH, away('zero')],
  [WHILE_AWAY, INACTIVE, call('lockNow'), RIGHT, LEAVE, RETURN],
  [WHILE_AWAY, LEAVE, FALSE_ACTIVE, call('signOut'), SIGN_IN, INACTIVE, RETURN, TOUCH],
  [INACTIVE, WHILE_AWAY, LEAVE, RETURN],
  [LONG_TASK, away('away', 1)],
  [call('openSetup'), LONG_TASK, linger('away', 1)],
  [LEAVE, FALSE_ACTIVE, LONG_TASK, INACTIVE, wait('away', 1), RETURN],
].map((commands) => [...commands, END_TASKS]);

/** Time away counts from the last proof or sign-in, and a prompt that was asked for still comes. */
export const PROOFS_WHILE_AWAY: Transition[] = [
  ...[0, 1].map((plusMs) => [
    call('lockNow'),
    INACTIVE,
    wait('away', 1),
    RIGHT,
    wait('inactive', plusMs),
    RETURN,
  ]),
  [call('lockNow'), INACTIVE, call('authenticate'), wait('away', 1), RETURN],
  [call('signOut'), LEAVE, wait('away', 1), SIGN_IN, wait('away'), RETURN],
  [call('signOut'), LEAVE, wait('away', 1), FALSE_ACTIVE, SIGN_IN, INACTIVE, RETURN, TOUCH],
];

/** A prompt that takes its time, and an app that is left or paused under one. */
export const SLOW_PROMPTS: Transition[] = [
  [wait('away', 1), MATCH],
  [wait('away', 1), answer('cancel')],
  [INACTIVE, MATCH],
  [LEAVE, wait('zero', RESUME_MS), RETURN],
  [LEAVE, wait('zero', RESUME_MS + 1), RETURN],
];
