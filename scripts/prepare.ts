import { buildAll } from './build/build-all.ts';

// npm runs this when it packs or installs from Git. pnpm runs it after each install, when nothing needs a build yet.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) await buildAll();
