const SECONDS = { s: 1, mi: 60, h: 3600, d: 86_400, w: 604_800 };

/** Fixes `+1day+10min`, and `8:15`, which is today's, to a date. Any other time stays as it is. */
export function absoluteTime(text: string, timeZone: string, now: number): string {
  if (/^\d\d?:\d\d$/.test(text)) return `${new Date(now).toLocaleDateString('en-CA', { timeZone })} ${text}`;
  if (!text.startsWith('+')) return text;
  const time = new Date(Math.ceil(now / 1000) * 1000);
  for (const [, amount, unit = ''] of text.matchAll(/(\d+)\s*(mo|mi|[shdwy])/g)) {
    if (unit === 'mo' || unit === 'y') addMonths(time, Number(amount) * (unit === 'y' ? 12 : 1));
    else time.setTime(time.getTime() + Number(amount) * SECONDS[unit as keyof typeof SECONDS] * 1000);
  }
  return time.toISOString();
}

/** A month after January 31 is the last day of February. */
function addMonths(time: Date, months: number): void {
  const day = time.getUTCDate();
  time.setUTCMonth(time.getUTCMonth() + months);
  if (time.getUTCDate() !== day) time.setUTCDate(0);
}
