import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MASK } from '@stepwell/model';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { temporaryFolder } from '../../../../test/support/command.ts';
import { startGitServer } from '../../../../test/support/git-server.ts';
import { checkUpload } from '../check.ts';
import { SAMPLES } from '../samples.fixture.ts';
import { elaboratedUpload, gathered } from './stack.fixture.ts';

const foldersIn = (kind) =>
  existsSync(join(SAMPLES, kind)) ? readdirSync(join(SAMPLES, kind)).filter((name) => name !== 'LICENSE') : [];
const [STACKS, COMPONENTS] = [foldersIn('hub-stacks'), foldersIn('hub-components')];
const textOf = (...path) => readFileSync(join(SAMPLES, ...path), 'utf8');
/** The samples have no scripts, so they get empty ones. */
const componentIn = (folder, manifest) => ({
  [`${folder}/hub-component.yaml`]: manifest,
  [`${folder}/deploy`]: '',
  [`${folder}/undeploy`]: '',
});

describe.skipIf(STACKS.length === 0)('public samples', () => {
  let server;
  let repository;
  beforeAll(async () => {
    server = await startGitServer();
    const files = COMPONENTS.map((name) => componentIn(name, textOf('hub-components', name, 'hub-component.yaml')));
    repository = server.createRepository(Object.assign({}, ...files));
  });
  afterAll(() => server.stop());

  /** With every remote pointed at the test's own server, and each variable set to its own name. */
  function gatherSample(name) {
    const text = textOf('hub-stacks', name, 'hub.yaml').replace(/remote: .*/g, `remote: ${repository.url}`);
    const files = { 'hub.yaml': text };
    for (const { source, hooks = [] } of parse(text).components) {
      const local = join('hub-stacks', name, source.dir, 'hub-component.yaml');
      if (existsSync(join(SAMPLES, local))) Object.assign(files, componentIn(source.dir, textOf(local)));
      for (const { file } of hooks) files[file] = '';
    }
    const env = Object.fromEntries([...text.matchAll(/fromEnv: (\w+)/g)].map(([, variable]) => [variable, variable]));
    return gathered(temporaryFolder(files), { env });
  }

  test.each(STACKS)('the stack %s is read', async (name) => {
    const upload = await gatherSample(name);
    const { order } = parse(textOf('hub-stacks', name, 'hub.yaml')).lifecycle;
    expect(await checkUpload(upload)).toMatchObject({ format: 'stack', nodes: order.length + 1 });
    expect(elaboratedUpload(upload).order).toEqual(order);
  });

  test('one component serves three times, each with its own version and the network of an earlier one', async () => {
    expect(elaboratedUpload(await gatherSample('cloud-sql-all-in-one'))).toMatchObject({
      mssql: {
        parameters: { 'component.cloudSql.version': 'SQLSERVER_2017_STANDARD', 'component.cloudSql.password': MASK },
      },
      mysql: {
        parameters: {
          'component.cloudSql.version': 'MYSQL_5_7',
          'component.cloudSql.network': 'HUB_STACK_NAME',
          'component.cloudSql.password': '${mssql:component.cloudSql.password}',
          'component.cloudSql.allocatedIpRangeName': '${network:component.network.cloudSql.allocatedIpRangeName}',
        },
      },
      outputs: { 'mysql:component.cloudSql.privateIp': '${mysql:component.cloudSql.privateIp}' },
    });
  });

  test.each(COMPONENTS)('the component %s is read by itself', async (name) => {
    const folder = temporaryFolder(componentIn('.', textOf('hub-components', name, 'hub-component.yaml')));
    expect(await checkUpload(await gathered(folder, { entry: 'hub-component.yaml' }))).toMatchObject({
      format: 'stack',
    });
  });
});
