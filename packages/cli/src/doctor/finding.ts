export interface Finding {
  check: string;
  /** `failed`: a server would not start, or not work. */
  result: 'ok' | 'warning' | 'failed';
  detail: string;
}

export type Verdict = Omit<Finding, 'check'>;

export const ok = (detail: string): Verdict => ({ result: 'ok', detail });
export const warning = (detail: string): Verdict => ({ result: 'warning', detail });

/** A check fails by throwing. */
export async function findOut(check: string, look: () => Verdict | Promise<Verdict>): Promise<Finding> {
  try {
    return { check, ...(await look()) };
  } catch (error) {
    return { check, result: 'failed', detail: (error as Error).message };
  }
}
