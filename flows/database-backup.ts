/** Dumps a PostgreSQL database on a backup host, checks the dump, and only then removes old ones. */
import { type Context, secret, z } from 'stepwell/flow';

export const inputSchema = z.object({
  host: z.string().describe('The SSH connector of a host that has pg_dump'),
  database: z.string().describe('Its name, or a URL with no password in it'),
  password: z.string().describe("The secret that holds the database's password"),
  folder: z.string().default('/var/backups/postgresql').describe('Where on the host the dumps of this database lie'),
  keepDays: z.int().min(1).default(14).describe('Dumps that are older are removed'),
});

const DUMP = `
  set -eu
  umask 077
  mkdir -p -- "$FOLDER"
  pg_dump --no-password --format=custom --file="$FILE.part" --dbname="$DATABASE"
  pg_restore --file=/dev/null "$FILE.part"
  mv -- "$FILE.part" "$FILE"
  echo "bytes=$(wc -c < "$FILE")" >> "$STEPWELL_OUTPUT"`;

const PRUNE = 'cd -- "$FOLDER" && find . -maxdepth 1 -name "backup-*.dump" -mtime +"$DAYS" -print -delete';

export default async function ({ self, system, input }: Context<typeof inputSchema>) {
  const connector = input.host;
  const at = new Date().toISOString();
  const env = { FOLDER: input.folder, FILE: `${input.folder}/backup-${at.replace(/[-:]|\.\d+/g, '')}.dump` };
  const login = { DATABASE: input.database, PGPASSWORD: secret(input.password) };

  let bytes: number | undefined;
  try {
    const dump = await self.task(
      'SSH',
      { connector, script: DUMP, env: { ...env, ...login } },
      { name: 'Dump', timeout: '6h', retry: { tries: 3, delay: '5m' } },
    );
    bytes = Number(dump.outputs.bytes);
  } finally {
    // This also runs on a cancel.
    if (bytes === undefined)
      await self.task('SSH', { connector, script: 'rm -f -- "$FILE.part"', env }, { name: 'Clean up' });
  }

  await system.setting(`last-backup/${connector}`).save({ value: { file: env.FILE, bytes, at } });
  const { stdout } = await self.task(
    'SSH',
    { connector, script: PRUNE, env: { ...env, DAYS: input.keepDays } },
    { name: 'Prune' },
  );
  return { file: env.FILE, bytes, removed: stdout.split('\n').filter(Boolean) };
}
