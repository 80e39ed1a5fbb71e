export { createApp } from './app.ts';
export { cliLoginCode, cliLoginRequest } from './cli-login-code.ts';
export type { ServerContext } from './server-context.ts';
