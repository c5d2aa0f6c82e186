import { SecuritySettings, useAppLock } from 'applock-kit/ui';
import { useEffect, useState } from 'react';
import { Modal, StyleSheet, View } from 'react-native';
import { stepUp } from '../requests';
import { useSimulation } from '../use-simulation';
import { Card, Field, HostScreen, Tap, Words } from './parts';
import { Payment } from './payment';

type Page = 'accounts' | 'bills' | 'settings';

const PAYMENTS = [
  ['Groceries', '−$54.20'],
  ['Salary', '+$3,100.00'],
  ['Train ticket', '−$12.80'],
];

/** The signed-in app that the lock guards. */
export function Bank() {
  const { simulation, openedPage } = useSimulation();
  const [page, setPage] = useState<Page>('accounts');
  const goHome = () => setPage('accounts');
  return (
    <>
      {page === 'accounts' && <Accounts open={setPage} />}
      {page === 'bills' && <Payment onDone={goHome} />}
      {page === 'settings' && <Settings onDone={goHome} />}
      {openedPage && (
        <Sheet title={openedPage} onClose={() => simulation.update({ openedPage: null })}>
          This page waited until the app was unlocked.
        </Sheet>
      )}
    </>
  );
}

function Accounts({ open }: { open: (page: Page) => void }) {
  const { simulation } = useSimulation();
  const [cardShown, setCardShown] = useState(false);
  const [payment, setPayment] = useState('');

  async function sendMoney() {
    const proved = await stepUp(simulation, 'Send $250.00 to savings', 'send-money');
    setPayment(proved ? 'Sent $250.00 to savings.' : 'Not sent: there was no fresh proof.');
  }

  return (
    <HostScreen title="Accounts">
      <Card>
        <Words tone="muted">Everyday account</Words>
        <Words size={36} bold>
          $4,218.60
        </Words>
        {PAYMENTS.map(([name, amount]) => (
          <View key={name} style={styles.payment}>
            <Words>{name}</Words>
            <Words tone="muted">{amount}</Words>
          </View>
        ))}
      </Card>
      <Field label="Note" placeholder="Type a note: it survives a lock" />
      <Tap filled label="Send money" onPress={sendMoney} />
      {payment !== '' && <Words role="status">{payment}</Words>}
      <Tap label="Pay a bill" onPress={() => open('bills')} />
      <Tap label="Card details" onPress={() => setCardShown(true)} />
      <Tap label="Settings" onPress={() => open('settings')} />
      {cardShown && (
        <Sheet title="Your card" onClose={() => setCardShown(false)}>
          Ends in 0042. This is a modal: leave the app, and the lock covers it too.
        </Sheet>
      )}
    </HostScreen>
  );
}

function Settings({ onDone }: { onDone: () => void }) {
  const { lock } = useAppLock();
  // Stands in for a router's handler of Android's Back button.
  useEffect(() => {
    const goBack = ({ key }: KeyboardEvent) => key === 'Escape' && onDone();
    document.addEventListener('keydown', goBack);
    return () => document.removeEventListener('keydown', goBack);
  }, [onDone]);
  return (
    <HostScreen title="Settings">
      <SecuritySettings />
      <Tap label="Sign out" onPress={lock.signOut} />
      <Tap label="Done" onPress={onDone} />
    </HostScreen>
  );
}

function Sheet(props: { title: string; onClose: () => void; children: string }) {
  return (
    <Modal transparent aria-label={props.title} onRequestClose={props.onClose}>
      <View style={styles.scrim}>
        <Card>
          <Words role="heading" aria-level={1} size={22} bold>
            {props.title}
          </Words>
          <Words tone="muted">{props.children}</Words>
          <Tap filled label="Close" onPress={props.onClose} />
        </Card>
      </View>
    </Modal>
  );
}

const styles = StyleSheet.create({
  payment: { flexDirection: 'row', justifyContent: 'space-between' },
  scrim: {
    flex: 1,
    justifyContent: 'flex-end',
    padding: 20,
    paddingBottom: 40,
    backgroundColor: '#0007',
  },
});
