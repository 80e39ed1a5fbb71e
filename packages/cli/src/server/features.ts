import { deployFeature, pipelinesFeature } from '@stepwell/deploy';
import { gitSyncFeature, startSyncService } from '@stepwell/git-sync';
import { catalogFeature, keepObjects, objectsFeature } from '@stepwell/self-service';
import { singleSignOnFeature, startRechecks } from '@stepwell/single-sign-on';
import { repairSchedules, triggersFeature } from '@stepwell/triggers';
import { backlogLimit, type Feature, mailApprovers, type Workspace } from '@stepwell/workspace';
import { readerSettings } from '../reader-settings.ts';
import { DEFAULT_SETTINGS, type ServerSettings, type StoreSettings } from './settings.ts';

/** Work that a server does in the background. It is started once the engine runs, and gives what stops it. */
export type Service = (workspace: Workspace, settings: ServerSettings) => Promise<() => unknown> | (() => unknown);

/** The record types, calls and hooks that packages add to the workspace. */
export function features(settings: StoreSettings & Partial<ServerSettings>): Feature[] {
  return [
    backlogLimit(settings.maxBacklog ?? DEFAULT_SETTINGS.maxBacklog),
    singleSignOnFeature(),
    triggersFeature(),
    gitSyncFeature(readerSettings(settings)),
    objectsFeature,
    catalogFeature,
    deployFeature(),
    pipelinesFeature(),
  ];
}

export const services: Service[] = [
  repairSchedules,
  keepObjects,
  mailApprovers,
  startRechecks,
  (workspace, settings) => startSyncService(workspace, readerSettings(settings), settings.gitSyncInterval),
];
