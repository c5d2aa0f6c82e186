import { useAppLock } from 'applock-kit/ui';
import { useLocalSearchParams } from 'expo-router';
import { useEffect, useState } from 'react';
import { PASSWORD } from '../../mock-payments';
import { Action, Field, Line, Page } from '../../parts';
import { pay, register, registeredId } from '../../payments';

const AMOUNT = '25.00 EUR';

export default function Payee() {
  const { name } = useLocalSearchParams<{ name: string }>();
  const { enrolmentId } = useAppLock().snapshot;
  const [registered, setRegistered] = useState<string | null>();
  const [password, setPassword] = useState('');
  const [report, setReport] = useState<string | null>(null);
  const show = (work: Promise<string>) => work.catch(String).then(setReport);

  useEffect(() => {
    registeredId().then(setRegistered, () => setRegistered(null));
  }, []);

  async function submitPassword() {
    setPassword('');
    if (!(await register(password))) return 'Wrong password.';
    setRegistered(await registeredId());
    return 'Registered.';
  }

  async function submitPayment() {
    const result = await pay(name, AMOUNT);
    return result === 'paid' ? 'Paid. The server verified the receipt.' : `Not paid: ${result}`;
  }

  return (
    <Page title="Payment">
      <Line>
        {AMOUNT} to {name}. The lock shows these details, and your proof signs them.
      </Line>
      {enrolmentId !== undefined && registered !== undefined && registered !== enrolmentId && (
        <>
          <Line>
            The bank refuses payments until you register how you now unlock this app. That takes
            your bank password, which for this mock is “{PASSWORD}”.
          </Line>
          <Field label="Password" secret value={password} onChange={setPassword} />
          <Action label="Register" onPress={() => show(submitPassword())} />
        </>
      )}
      <Action label="Pay" onPress={() => show(submitPayment())} />
      {report !== null && <Line>{report}</Line>}
    </Page>
  );
}
