/**
 * Makes our variables what they were meant to be. An env file from Windows leaves a carriage return, `docker --env-file`
 * and cmd's `set` leave the quotes, and Compose passes one that nobody set as empty.
 */
export function tidyVariables(variables: NodeJS.ProcessEnv): void {
  for (const [name, given = ''] of Object.entries(variables)) {
    if (!name.startsWith('STEPWELL_') && name !== 'GIT_SYNC_INTERVAL') continue;
    const value = given
      .trim()
      .replace(/^"(.*)"$|^'(.*)'$|^“(.*)”$/s, '$1$2$3')
      .trim();
    if (value === '') delete variables[name];
    else variables[name] = value;
  }
  if (variables.GIT_SYNC_INTERVAL) variables.STEPWELL_GIT_SYNC_INTERVAL ??= variables.GIT_SYNC_INTERVAL;
}
