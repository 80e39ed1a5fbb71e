packages:
  - packages/*

# Makes `npm start` and `npm test` install first, in a fresh clone and after a pull.
verifyDepsBeforeRun: install
savePrefix: ""
# The scripts pin pnpm, since its later majors need a newer Node.
updateNotifier: false

onlyBuiltDependencies:
  - better-sqlite3
ignoredBuiltDependencies:
  - "@swc/core"
  - cpu-features
  - esbuild
  - protobufjs
  - ssh2
