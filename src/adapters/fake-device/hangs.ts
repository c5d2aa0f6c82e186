const CALLS = [
  'eventStore.append',
  'eventStore.read',
  'eventStore.lastSeq',
  'eventStore.prune',
  'eventStore.setAside',
  'secrets.get',
  'secrets.set',
  'secrets.delete',
  'systemAuth.authenticate',
  'protectedStore.create',
  'protectedStore.read',
  'protectedStore.delete',
  'capabilities.read',
  'pinHasher.hash',
  'pinHasher.verify',
  'pinHasher.deriveKey',
  'hostSession.isSignedIn',
  'hostSession.signOut',
  'legacyPin.inspect',
  'legacyPin.verify',
  'legacyPin.erase',
] as const;

export type PortCall = (typeof CALLS)[number];

/** Native calls that neither do their work nor answer, until they are released. */
export class FakeHangs {
  private readonly hanging = new Set<PortCall>();
  private readonly hung: { call: PortCall; release: () => void }[] = [];

  get waiting(): PortCall[] {
    return this.hung.map(({ call }) => call);
  }

  includes(call: PortCall): boolean {
    return this.hanging.has(call);
  }

  start(call: PortCall): void {
    if (!CALLS.includes(call))
      throw new TypeError(`A call that can hang is one of ${CALLS.join(', ')}.`);
    this.hanging.add(call);
  }

  stop(): void {
    this.hanging.clear();
  }

  wait(call: PortCall): Promise<void> {
    return new Promise((release) => this.hung.push({ call, release }));
  }

  release(): void {
    for (const { release } of this.hung.splice(0)) release();
  }
}
