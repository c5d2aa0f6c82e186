import { runContracts, type ContractCase, type ContractResult } from 'applock-kit/testing';
import { useState } from 'react';
import { promptChecks, protectedStoreChecks, silentChecks } from '../checks';
import { Action, Line, Page } from '../parts';

// Runs share one scratch log, so one that outlives this screen must end before the next begins.
let lastRun: Promise<unknown> = Promise.resolve();

function runInTurn(cases: ContractCase[], onResult: (result: ContractResult) => void) {
  lastRun = lastRun.then(() => runContracts(cases, onResult));
}

export default function SelfCheck() {
  const [total, setTotal] = useState(0);
  const [results, setResults] = useState<ContractResult[]>([]);
  const running = results.length < total;
  const passed = results.filter(({ failure }) => failure === null);
  const failed = results.filter(({ failure }) => failure !== null);

  function run(cases: ContractCase[]) {
    setTotal(cases.length);
    setResults([]);
    runInTurn(cases, (result) => setResults((earlier) => [...earlier, result]));
  }

  return (
    <Page title="Self-check">
      <Line>Runs the port contracts on this device, apart from the lock’s own storage.</Line>
      <Action label="Check the adapters" disabled={running} onPress={() => run(silentChecks())} />
      <Line>The prompt shows three times. Pass it, cancel it, then pass it again.</Line>
      <Action label="Check the prompt" disabled={running} onPress={() => run(promptChecks())} />
      <Line>This needs a face or finger enrolled. Pass or cancel each prompt, as it says.</Line>
      <Action
        label="Check the vault’s key"
        disabled={running}
        onPress={() => run(protectedStoreChecks())}
      />
      {total > 0 && (
        <Line bad={failed.length > 0}>
          {passed.length} of {total} passed{running ? ' so far' : ''}
        </Line>
      )}
      {[...failed, ...passed].map(({ name, failure }) => (
        <Line key={name} bad={failure !== null}>
          {failure === null ? `✓ ${name}` : `✗ ${name}. ${failure}`}
        </Line>
      ))}
    </Page>
  );
}
