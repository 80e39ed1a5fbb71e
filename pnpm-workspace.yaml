packages:
  - packages/*

# Makes `npm start` and `npm test` install first, in a fresh clone and after a pull.
verifyDepsBeforeRun: install
savePrefix: ""

onlyBuiltDependencies:
  - better-sqlite3
ignoredBuiltDependencies:
  - "@swc/core"
  - cpu-features
  - esbuild
  - protobufjs
  - ssh2
