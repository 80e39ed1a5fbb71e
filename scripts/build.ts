import { buildAll } from './build/build-all.ts';
import { fitSqliteBinding } from './build/sqlite-binding.ts';

fitSqliteBinding();
await buildAll();
