import assert from 'node:assert/strict';
import axe from 'axe-core';

export async function violationsIn(frame, label: string, only?: string): Promise<string[]> {
  if (!(await frame.evaluate('"axe" in window'))) await frame.evaluate(axe.source);
  const { violations, passes, inapplicable } = await frame.evaluate(
    `axe.run(${JSON.stringify({ iframes: false, runOnly: only })})`,
  );
  assert.ok(
    passes.length + (only ? inapplicable.length : 0) > 0,
    `axe checked nothing on ${label}`,
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${label}: ${id} ${html}`));
}
