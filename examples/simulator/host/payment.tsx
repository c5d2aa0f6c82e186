import { useAppLock } from 'applock-kit/ui';
import { useState } from 'react';
import { BILLS } from '../bills';
import { useSimulation } from '../use-simulation';
import { Card, Field, HostScreen, Tap, Words } from './parts';

const VERDICTS = {
  approved: 'Paid. The bank verified the receipt.',
  'unknown-credential': 'Refused: the bank does not know this PIN or device key.',
  'wrong-payment': 'Refused: the receipt is for another payment.',
};

/** A payment with details, which the backend approves only from a registered credential. */
export function Payment({ onDone }: { onDone: () => void }) {
  const { backend, bill, policy, registeredId } = useSimulation();
  const { lock, snapshot } = useAppLock();
  const [result, setResult] = useState('');

  async function pay() {
    setResult('');
    const { reason, details } = BILLS[bill];
    const challenge = backend.challenge(details);
    const { outcome, receipt } = await lock.stepUp(reason, { action: 'pay', challenge, details });
    setResult(
      receipt ? VERDICTS[await backend.approve(challenge, receipt)] : `Not paid: ${outcome}.`,
    );
  }

  return (
    <HostScreen title="Bills">
      {policy.vault ? (
        <>
          {snapshot.enrolmentId !== registeredId && <Registration onResult={setResult} />}
          <Tap filled label="Pay" onPress={pay} />
        </>
      ) : (
        <Words>A payment with details needs the vault. Turn on Keep secrets.</Words>
      )}
      {result !== '' && <Words role="status">{result}</Words>}
      <Tap label="Done" onPress={onDone} />
    </HostScreen>
  );
}

function Registration({ onResult }: { onResult: (result: string) => void }) {
  const { simulation, backend } = useSimulation();
  const { lock, snapshot } = useAppLock();
  const [code, setCode] = useState('');

  async function register() {
    const accepted = backend.register(await lock.enrolment(), code);
    if (accepted) simulation.update({ registeredId: snapshot.enrolmentId });
    setCode('');
    onResult(accepted ? 'Registered.' : 'Wrong code. Get a new one from the card reader.');
  }

  return (
    <Card>
      <Words bold>Register to pay</Words>
      <Words tone="muted">
        The bank has not registered how you now unlock this app. Enter a one-time code from your
        card reader, which is beside the phone.
      </Words>
      <Field
        label="One-time code"
        placeholder="One-time code"
        value={code}
        onChangeText={setCode}
      />
      <Tap label="Register" onPress={register} />
    </Card>
  );
}
