import { paymentsOf, type Database, type Verify } from './mock-payments';

export const ACCESS_MS = 30_000;
/** How long the last refresh token is still taken, for an app that was killed before it stored the next. */
export const GRACE_MS = 60_000;

interface Session {
  id: string;
  name: string;
  /** Counts the refreshes. Tokens are made from it, so they are guessable: a real server's are not. */
  turn: number;
  turnedAt: number;
}

export type Send = (path: string, init: RequestInit) => Promise<Response>;

const answer = (status: number, body: object = {}) =>
  new Response(JSON.stringify(body), { status });
const tokensOf = ({ id, turn }: Session) => ({
  access: `access-${id}-${turn}`,
  refresh: `refresh-${id}-${turn}`,
});

/** A bank's server with one session, called as `fetch` is. Each refresh spends its token. */
export function createMockServer(database: Database, verify: Verify, now = Date.now): Send {
  const save = (session: Session | null) => database.set('mock-server', JSON.stringify(session));

  async function issue(session: Session) {
    await save({ ...session, turnedAt: now() });
    return answer(200, { account: session.name.toLowerCase(), tokens: tokensOf(session) });
  }

  async function refresh(session: Session, token: string) {
    const { id, turn, turnedAt } = session;
    if (token === tokensOf(session).refresh) return issue({ ...session, turn: turn + 1 });
    const isLast = token === tokensOf({ ...session, turn: turn - 1 }).refresh;
    if (isLast && now() - turnedAt <= GRACE_MS) return issue(session);
    // A spent token that comes again may have been stolen.
    if (token.startsWith(`refresh-${id}-`)) await save(null);
    return answer(401);
  }

  return async (path, init) => {
    const body = JSON.parse(String(init.body ?? '{}'));
    const nonce = Math.random().toString(36).slice(2);
    if (path === '/sign-in') return issue({ id: nonce, name: body.name, turn: 0, turnedAt: 0 });

    const session: Session | null = JSON.parse((await database.get('mock-server')) ?? 'null');
    if (!session) return answer(401);
    if (path === '/refresh') return refresh(session, body.refresh);

    const bearer = new Headers(init.headers).get('Authorization');
    const expired = now() - session.turnedAt > ACCESS_MS;
    if (expired || bearer !== `Bearer ${tokensOf(session).access}`) return answer(401);
    if (path === '/profile') return answer(200, { name: session.name });

    const { register, challenge, approve } = paymentsOf(
      session.name.toLowerCase(),
      database,
      verify,
    );
    if (path === '/register') return answer(200, await register(body.enrolment, body.password));
    if (path === '/challenge') return answer(200, await challenge(body.payee, body.amount, nonce));
    if (path === '/approve') return answer(200, await approve(body.receipt));
    return answer(404);
  };
}
