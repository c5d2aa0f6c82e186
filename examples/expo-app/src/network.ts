import { createMockServer, type Send } from './mock-server';
import { verifyOnPhone } from './mock-verify';
import { storage } from './storage';

/**
 * With a real server, this is `(path, init) => fetch(BASE_URL + path, init)`. The mock keeps its
 * session on the phone, so that it outlives a force-quit as a real one would.
 */
export const send: Send = createMockServer(storage, verifyOnPhone);
