import { useApi } from '../api/queries.ts';

export interface Maintenance {
  enabled: boolean;
  message: string;
}

export function useMaintenance() {
  return useApi<Maintenance>('/maintenance', {}, { refetchInterval: 15_000 });
}
