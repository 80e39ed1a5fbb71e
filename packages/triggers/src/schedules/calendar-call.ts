import { timesFor, timesQuery } from '@stepwell/calendar';
import { defineCall } from '@stepwell/workspace';

export const calendarCall = defineCall({
  args: timesQuery,
  mode: 'read',
  async run({ tables, execution }, query) {
    const state = execution.type === 'SCHEDULER' ? await tables.schedules.state(execution.triggerId) : undefined;
    return timesFor(query, Date.now(), state?.activeSince ?? execution.createdAt);
  },
});
