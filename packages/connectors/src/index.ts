import type { TaskType } from '@stepwell/model';
import type { z } from 'zod';
import { restTask } from './rest/rest-task.ts';
import { scpTask } from './scp/scp-task.ts';
import { sshTask } from './ssh/ssh-task.ts';

const tasks = { REST: restTask, SSH: sshTask, SCP: scpTask };

/** The task types that ship with Stepwell. Each loads its library on first use. */
export const builtInTasks: TaskType[] = Object.values(tasks);

export type BuiltInTasks = {
  [Type in keyof typeof tasks]: {
    input: z.input<(typeof tasks)[Type]['input']>;
    output: z.output<(typeof tasks)[Type]['output']>;
  };
};
