import { router } from 'expo-router';
import { useState } from 'react';
import { TextInput } from 'react-native';
import { Action, Line, Page, useColors } from '../parts';
import { signIn } from '../session';

export default function SignIn() {
  const colors = useColors();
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
      <TextInput
        aria-label="Name"
        placeholder="Name"
        placeholderTextColor="gray"
        value={name}
        onChangeText={setName}
        style={{
          padding: 14,
          borderRadius: 12,
          fontSize: 17,
          color: colors.text,
          backgroundColor: colors.card,
        }}
      />
      <Action label="Sign in" disabled={busy || name.trim() === ''} onPress={submit} />
      {problem !== null && <Line bad>{problem}</Line>}
      <Action label="Forgot your password?" onPress={() => router.push('/forgot-password')} />
    </Page>
  );
}
