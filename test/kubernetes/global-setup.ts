import { startControlPlane } from './control-plane.fixture.ts';
import { startNode } from './node.fixture.ts';

/** One cluster serves every file, and each test keeps to a namespace of its own. */
export default async function ({ provide }) {
  const { access, authority, stop } = await startControlPlane();
  try {
    const node = await startNode(access, await authority.issueServer());
    const certificates = {
      valid: await authority.issueClient({ name: 'carol' }),
      expired: await authority.issueClient({ name: 'carol', expired: true }),
    };
    provide('cluster', { access, certificates });
    return () => node.stop().finally(stop);
  } catch (error) {
    await stop();
    throw error;
  }
}
