import type { Feature } from '@stepwell/workspace';
import { checkPassword } from './ldap/check-password.ts';
import { providerType } from './provider-type.ts';

export function singleSignOnFeature(): Feature {
  return { recordTypes: [providerType], checkPassword };
}
