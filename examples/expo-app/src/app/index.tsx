import { getDocumentAsync } from 'expo-document-picker';
import { router } from 'expo-router';
import { useEffect, useState } from 'react';
import { Platform } from 'react-native';
import { api } from '../api';
import { lock } from '../lock';
import { Action, Line, Page } from '../parts';

export default function Account() {
  const [greeting, setGreeting] = useState('Loading…');
  const [document, setDocument] = useState<string | null>(null);

  useEffect(() => {
    api.profile().then(
      ({ name }) => setGreeting(`Hello, ${name}`),
      (error: unknown) => setGreeting(String(error)),
    );
  }, []);

  async function attach() {
    const { assets } = await lock.whileAway(() => getDocumentAsync());
    setDocument(assets?.[0]?.name ?? null);
  }

  return (
    <Page title="Account">
      <Line>{greeting}</Line>
      <Action label="Pay the landlord" onPress={() => router.push('/payees/landlord')} />
      <Action label="Attach a document" onPress={attach} />
      {document !== null && <Line>Attached: {document}</Line>}
      <Action label="Settings" onPress={() => router.push('/settings')} />
      {Platform.OS !== 'web' && (
        <Action label="Self-check" onPress={() => router.push('/self-check')} />
      )}
    </Page>
  );
}
