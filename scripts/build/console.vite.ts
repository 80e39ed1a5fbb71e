import { defineConfig } from 'vite';
import { PACKAGE_ALIASES, sourceOf } from './paths.ts';

export default defineConfig({
  root: sourceOf('console'),
  logLevel: 'error',
  resolve: { alias: PACKAGE_ALIASES },
  worker: { format: 'es' },
  build: {
    emptyOutDir: true,
    reportCompressedSize: false,
    // The content security policy allows no font as a data: URL.
    assetsInlineLimit: 0,
    license: { fileName: 'assets/licenses.md' },
  },
  // For `vite --config scripts/build/console.vite.ts` beside a running server.
  server: { proxy: { '/api/v1': 'http://127.0.0.1:7480' } },
});
