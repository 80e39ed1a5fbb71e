/** The group of the servers themselves. Its queue also carries the workflows. */
export const DEFAULT_GROUP = 'default';

export function taskQueueOf(group: string): string {
  return group === DEFAULT_GROUP ? 'stepwell' : `stepwell-group-${group}`;
}

export function waitingForGroup(group: string, hasWorker: boolean): string {
  return `Waiting for a worker of the group ${group}${hasWorker ? '' : ', and none is running'}`;
}
