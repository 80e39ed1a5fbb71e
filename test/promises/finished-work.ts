import { delimiter, join } from 'node:path';
import { expect, vi } from 'vitest';
import { eventually, post } from './steps.ts';

/** For the server, which then needs no OpenTofu. */
export const WITH_STAND_INS = { PATH: `${join(import.meta.dirname, 'stand-ins')}${delimiter}${process.env.PATH}` };

/** Does work of each kind that leaves something in the store, and gives the steps that put that to use. */
export async function leaveFinished(server) {
  const steps = [];
  for (const kind of [terraformState, uploadedFolder, delivery, ticks, linkedUser]) steps.push(...(await kind(server)));
  return steps;
}

async function deployed(server, name, request) {
  const { type } = await server.get(`/environment/${encodeURIComponent('default/example')}`);
  const environment = `/environment/${(await server.save('environment', `default/${name}`, { type })).id}`;
  const { id, statusMessage, status } = await server.ended((await server.post(`${environment}/deploy`, request)).id);
  expect(status, statusMessage).toBe('ENDED_SUCCESS');
  return { id, environment };
}

const succeedsAgain = (name) =>
  eventually(`/deployment/${encodeURIComponent(`default/${name}/2`)}`, { status: 'ENDED_SUCCESS' });

async function terraformState(server) {
  await server.save('resource_type', 'machine');
  const module = { terraform: { source: 'variable "size" {}' }, params: { properties: { size: {} } } };
  await server.save('module', 'machine', { resourceType: 'machine', ...module });
  await server.save('rule', 'machine', { module: 'machine' });
  const outputs = { MADE: '${resources.it.outputs.made}' };
  const sized = (size) => ({
    manifest: { workloads: { web: { resources: { it: { type: 'machine', params: { size } } }, outputs } } },
  });
  const { id, environment } = await deployed(server, 'machine', sized(1));
  const gives = await server.post(`/deployment/${id}/outputs`);
  expect(gives.outputs.web.MADE).toMatch(/^\d+-\d+$/);
  return [
    post(`${environment}/deploy`, sized(2)),
    succeedsAgain('machine'),
    { ...post(`/deployment/${encodeURIComponent('default/machine/2')}/outputs`), gives },
  ];
}

/** Its node is removed by the script that was uploaded, which checks what the other one left. */
async function uploadedFolder(server) {
  const lifecycle = { create: 'create.sh', delete: 'delete.sh' };
  const blueprint = {
    tosca_definitions_version: 'cloudify_dsl_1_4',
    imports: ['cloudify/types/types.yaml'],
    node_templates: { it: { type: 'cloudify.nodes.Root', interfaces: { 'cloudify.interfaces.lifecycle': lifecycle } } },
  };
  const files = {
    'blueprint.yaml': JSON.stringify(blueprint),
    'create.sh': '#!/bin/sh -e\nctx instance runtime-properties mark made\n',
    'delete.sh': '#!/bin/sh -e\n[ "$(ctx instance runtime-properties mark)" = made ]\n',
  };
  const { environment } = await deployed(server, 'uploaded', { entry: 'blueprint.yaml', files });
  const manifest = `${environment}/manifest`;
  return [
    { path: manifest, gives: await server.get(manifest) },
    post(`${environment}/destroy`),
    succeedsAgain('uploaded'),
  ];
}

/** A call that brought a file, and got the flow's own reply. */
async function delivery(server) {
  const flow = await server.flow('await self.respond({ body: input.files.body.name })');
  await server.save('webhook', 'upload', { flow, auth: { type: 'none' } });
  const headers = { 'content-type': 'application/octet-stream', 'idempotency-key': 'first' };
  const call = { ...post('/webhook/upload/call', 'Uploaded'), headers };
  const name = await server.call('POST', call.path, call.body, headers);
  const [{ id, executionId }] = (await server.get('/webhook/upload/deliveries')).items;
  await server.ended(executionId);
  const path = `/webhook/upload/delivery?id=${id}`;
  return [
    { path: `/file/${encodeURIComponent(name)}/content`, gives: 'Uploaded' },
    { path, gives: await server.get(path) },
    { ...call, gives: name },
  ];
}

async function ticks(server) {
  await server.save('setting', 'ticked', { value: { interval: '2s' } });
  await server.save('schedule', 'ticked', { flow: 'edited', scheduler: 'recurring', setting: 'ticked' });
  const path = '/schedule/ticked/ticks';
  await vi.waitUntil(async () => (await server.get(path)).items.length > 0, 45_000);
  await server.patch('/schedule/ticked', { enabled: false });
  const { items } = await server.get(path);
  for (const { executionId } of items) if (executionId) await server.ended(executionId);
  return [{ path, gives: await server.get(path) }];
}

async function linkedUser(server) {
  await server.save('user', 'linked');
  await server.post('/identity_provider/example/link', { user: 'linked', subject: 'Some subject' });
  return [post('/identity_provider/example/unlink', { user: 'linked' })];
}
