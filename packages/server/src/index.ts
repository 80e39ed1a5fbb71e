export { createApp } from './app.ts';
export type { ServerContext } from './server-context.ts';
