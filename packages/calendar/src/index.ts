export { Calendar, ruleSchema } from './calendar.ts';
export { RUN_FIELDS, timesFor, timesQuery } from './query.ts';
export { formatLocal, readInstant, WEEKDAYS } from './typed-times.ts';
export { MachineZone } from './zone.ts';
