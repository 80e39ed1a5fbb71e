export { createApp } from './app.ts';
export { cliLoginCode, cliLoginRequest } from './cli-login-code.ts';
export { createProbeApp } from './probe-app.ts';
