import type { Feature } from '@stepwell/workspace';
import { gitConfigType } from './git-config/git-config-type.ts';
import type { ReaderSettings } from './reading/sources.ts';

export function gitSyncFeature(settings: ReaderSettings): Feature {
  return { recordTypes: [gitConfigType(settings)] };
}
