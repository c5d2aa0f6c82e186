import { useLocalSearchParams } from 'expo-router';
import { useState } from 'react';
import { api } from '../../api';
import { lock } from '../../lock';
import { Action, Line, Page } from '../../parts';

const AMOUNT = '€25.00';

export default function Payee() {
  const { name } = useLocalSearchParams<{ name: string }>();
  const [report, setReport] = useState<string | null>(null);

  async function pay() {
    const challenge = await api.challengeFor(name, AMOUNT);
    const { outcome, receipt } = await lock.stepUp(`Pay ${AMOUNT} to ${name}`, {
      action: 'pay',
      challenge,
    });
    setReport(
      receipt ? `Receipt for the server: ${receipt.slice(0, 24)}…` : `Not paid: ${outcome}`,
    );
  }

  return (
    <Page title="Payment">
      <Line>
        {AMOUNT} to {name}. Paying asks for a fresh proof, and gives a signed receipt.
      </Line>
      <Action
        label="Pay"
        onPress={() => pay().catch((error: unknown) => setReport(String(error)))}
      />
      {report !== null && <Line>{report}</Line>}
    </Page>
  );
}
