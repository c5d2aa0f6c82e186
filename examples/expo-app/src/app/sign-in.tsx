import { router } from 'expo-router';
import { useState } from 'react';
import { Action, Field, Line, Page } from '../parts';
import { signIn } from '../session';

export default function SignIn() {
  const [name, setName] = useState('');
  const [problem, setProblem] = useState<string | null>(null);
  const [busy, setBusy] = useState(false);

  async function submit() {
    setBusy(true);
    await signIn(name.trim()).catch((error: unknown) => setProblem(String(error)));
    setBusy(false);
  }

  return (
    <Page title="Sign in">
      <Line>The server is a mock. Any name will do.</Line>
      <Field label="Name" value={name} onChange={setName} />
      <Action label="Sign in" disabled={busy || name.trim() === ''} onPress={submit} />
      {problem !== null && <Line bad>{problem}</Line>}
      <Action label="Forgot your password?" onPress={() => router.push('/forgot-password')} />
    </Page>
  );
}
