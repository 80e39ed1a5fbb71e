import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { HELM, KUSTOMIZE } from './shell.ts';

/** `standIn` defines a shell function in place of the program. */
function run(standIn, script, more = {}) {
  const folder = temporaryFolder({ config: 'kind: Config' });
  const env = { PATH: process.env.PATH, TMPDIR: folder, HUB_COMPONENT_DIR: folder, KUBECONFIG: 'config', ...more };
  return spawnSync('sh', ['-ec', `${standIn}\n${script}`], { env, encoding: 'utf8' });
}

test.for([
  ['1', ['upgrade web chart']],
  ['2', ['rollback web 3', 'upgrade web chart']],
])('attempt %s at a pending release runs %j', ([attempt, commands]) => {
  const helm = String.raw`helm() { if [ $1 = list ]; then printf 'other\tshop\t7\tnow\nweb  \tshop\t3\tnow\n'; else echo $1 $2 $3; fi; }`;
  const { stdout } = run(helm, HELM.deploy, { STEPWELL_ATTEMPT: attempt, COMPONENT_NAME: 'web', HELM_CHART: 'chart' });
  expect(stdout.trim().split('\n')).toEqual(commands);
});

const NO_KIND = 'error: no matches for kind "Fern" in version "garden.test/v1"\nensure CRDs are installed first';

test.for([
  [NO_KIND, 0],
  [`${NO_KIND}\nError from server (Forbidden)`, 1],
  ['Error from server (Forbidden)', 1],
])('an undeploy in which kubectl fails with %j exits with %i', ([errors, status]) => {
  const kubectl = 'kubectl() { echo "$ERRORS" >&2; return 1; }';
  expect(run(kubectl, KUSTOMIZE.undeploy, { ERRORS: errors })).toMatchObject({ status, stderr: `${errors}\n` });
});
