import { triggersFeature } from '@stepwell/triggers';
import type { Feature, Workspace } from '@stepwell/workspace';
import type { ServerSettings } from './settings.ts';

/** Work that a server does in the background. It is started once the engine runs, and gives what stops it. */
export type Service = (workspace: Workspace, settings: ServerSettings) => Promise<() => unknown> | (() => unknown);

/** The record types, calls and hooks that packages add to the workspace. */
export function features(): Feature[] {
  return [triggersFeature()];
}

export const services: Service[] = [];
