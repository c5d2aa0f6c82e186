import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { Details, Enrolment } from 'applock-kit';
import { RegistrationError, type Collector } from 'applock-kit/server';

const WEEK = 7 * 86_400_000;
const LARGEST_BODY = 4 * 2 ** 20;

type Answer = readonly [status: number, type: string, body: string];

const json = (status: number, value: unknown): Answer => [
  status,
  'application/json',
  JSON.stringify(value),
];
const html = (page: string): Answer => [200, 'text/html; charset=utf-8', page];
const NOT_FOUND = json(404, { message: 'There is nothing here.' });

/** `customerOf` stands for the bank's own authentication. */
export function createBackend(
  collector: Collector,
  customerOf: (authorization?: string) => string | undefined,
): Server {
  async function fromPhone(path: string, customer: string, body: string): Promise<Answer> {
    switch (path) {
      // A real bank asks for more than the session here, such as a one-time code.
      case '/enrolment':
        await collector.register(customer, JSON.parse(body) as Enrolment);
        return json(200, {});
      case '/audit': {
        const reception = await collector.receive(body);
        // The phone learns only whether to send it again. The verdict is for analysts.
        return reception.status === 'rejected'
          ? json(422, { message: reception.message })
          : json(200, {});
      }
      case '/payments':
        return json(200, {
          challenge: await collector.challenge(customer, JSON.parse(body) as Details),
        });
      case '/approvals': {
        const approval = await collector.approve(customer, body);
        // Pay what `approval.details` says, and nothing that the request says.
        return json(
          200,
          approval.approved ? { paid: approval.details } : { refused: approval.reason },
        );
      }
      default:
        return NOT_FOUND;
    }
  }

  /** A real bank puts these pages behind its analysts' sign-in. */
  async function toAnalyst(path: string): Promise<Answer> {
    if (path === '/') {
      const linkTo = (logId: string) => `/installs/${logId}`;
      return html(await collector.fleetPage({ since: Date.now() - WEEK, linkTo }));
    }
    const [, logId = ''] = /^\/installs\/(.+)/.exec(path) ?? [];
    const report = await collector.report(logId);
    return report === null ? NOT_FOUND : html(report);
  }

  async function answer(request: IncomingMessage): Promise<Answer> {
    const [path = '/'] = request.url?.split('?') ?? [];
    if (request.method !== 'POST') return toAnalyst(path);
    const customer = customerOf(request.headers.authorization);
    if (customer === undefined) return json(401, { message: 'Sign in first.' });
    const body = await bodyOf(request);
    return body === null
      ? json(413, { message: 'That is too large.' })
      : fromPhone(path, customer, body);
  }

  return createServer((request, response) => {
    void answer(request)
      .catch(answerToFailure)
      .then(([status, type, body]) =>
        response.writeHead(status, { 'content-type': type }).end(body),
      );
  });
}

async function bodyOf(request: IncomingMessage): Promise<string | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) <= LARGEST_BODY) chunks.push(chunk);
  }
  return size > LARGEST_BODY ? null : Buffer.concat(chunks).toString();
}

/** Anything but a bad request may be the database, so the phone is told to try again. */
function answerToFailure(error: unknown): Answer {
  if (error instanceof SyntaxError) return json(400, { message: 'That is not JSON.' });
  if (error instanceof RegistrationError || error instanceof TypeError) {
    return json(400, { message: error.message });
  }
  console.error(error);
  return json(503, { message: 'Try again later.' });
}
