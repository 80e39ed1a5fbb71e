import type { RecordHeader } from '@stepwell/model';
import { defineView } from '../records/record-view.ts';
import { good, idle, Status } from '../ui/status.tsx';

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
      title: 'State',
      width: 120,
      cell: ({ enabled }) => <Status look={enabled ? good('Enabled') : idle('Disabled')} />,
    },
  ],
});
