import type { RecordHeader } from '@stepwell/model';
import { EnabledStatus } from '../records/enabled-switch.tsx';
import { defineView } from '../records/record-view.ts';

type Provider = RecordHeader & {
  enabled: boolean;
  oidc?: { issuer: string };
  ldap?: { url: string };
  redirectUri: string | null;
};

export const identityProviderView = defineView<Provider>({
  firstStep: 'Add an OpenID Connect provider or an LDAP directory, and say which roles its groups get.',
  columns: () => [
    { title: 'Server', from: 'sm', cell: ({ oidc, ldap }) => oidc?.issuer ?? ldap?.url },
    { title: 'Redirect URI', from: 'md', cell: ({ redirectUri }) => redirectUri },
    {
      title: 'Enabled',
      width: 120,
      cell: ({ enabled }) => <EnabledStatus enabled={enabled} />,
    },
  ],
});
