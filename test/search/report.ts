import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagramPage } from './diagram';
import { explore, POLICY_SETS, SLOW_POLICY_SETS } from './explore';

for (const [name, policies] of Object.entries({ ...POLICY_SETS, ...SLOW_POLICY_SETS })) {
  const { states, transitions, deadEnds } = explore(policies);
  console.log(
    `${name}: ${states} states, ${transitions} transitions, ${deadEnds.length} dead ends`,
  );
  if (deadEnds.length > 0) throw new Error(`No way in after:\n${deadEnds[0]}`);
}
writeFileSync(join(__dirname, '../../docs/state-diagram.md'), diagramPage());
