import { existsSync, readFileSync, statSync } from 'node:fs';
import { register } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { durationSchema, parseInput, type TaskType } from '@stepwell/model';
import { z } from 'zod';

const method = z.custom((value) => typeof value === 'function', 'must be a function');
const schema = z.custom((value) => value instanceof z.ZodType, 'must be a schema made with z from stepwell/plugin');

/** A plugin in JavaScript has had no compiler to check its declaration. */
const declarationSchema = z.strictObject({
  type: z.string().regex(/^[A-Z][A-Z\d_]{0,62}$/, 'must be capitals, digits and _'),
  description: z.string(),
  input: schema,
  output: schema,
  secretFields: z.array(z.string()),
  pinnedFields: z.array(z.string()).optional(),
  restricted: z.boolean().optional(),
  defaultTimeout: durationSchema(),
  examples: z.array(z.strictObject({ title: z.string(), input: z.unknown() })),
  endpoints: method,
  isRepeatable: method,
  merge: method.optional(),
  run: method,
  check: method.optional(),
  checksEachHost: z.boolean().optional(),
} satisfies Record<keyof TaskType, z.ZodType>);

/** Gives `builtIn` and the task types of these packages and paths. Any fault is an error that names the plugin. */
export async function loadPlugins(plugins: string[], builtIn: TaskType[]): Promise<TaskType[]> {
  register('./plugin-hooks.js', import.meta.url);
  // Loading it is what makes our error classes recognise those of a copy that is bundled into a plugin.
  await import(new URL('./plugin.js', import.meta.url).href);

  const tasks = [...builtIn];
  for (const plugin of new Set(plugins)) {
    try {
      for (const task of await tasksOf(plugin)) {
        if (tasks.some(({ type }) => type === task.type)) throw new Error(`There already is a task type ${task.type}`);
        tasks.push(task);
      }
    } catch (cause) {
      throw new Error(`Cannot load the plugin ${plugin}: ${explain(cause as Error)}`, { cause });
    }
  }
  return tasks;
}

async function tasksOf(plugin: string): Promise<TaskType[]> {
  const { default: exported } = await import(specifierOf(plugin));
  const tasks: TaskType[] = [exported ?? []].flat();
  if (tasks.length === 0) throw new Error('Its default export must be a task type from defineTask, or a list of them');
  for (const task of tasks) parseInput(declarationSchema, task, 'Its declaration is not valid');
  return tasks;
}

function specifierOf(plugin: string): string {
  const lookUp = (name: string, folder: string) =>
    `stepwell-plugin:?${new URLSearchParams({ name, from: pathToFileURL(join(folder, 'package.json')).href })}`;
  const path = resolve(plugin);
  if (!existsSync(path)) {
    if (plugin.startsWith('.') || isAbsolute(plugin)) throw new Error(`There is no file or folder ${path}`);
    return lookUp(plugin, process.cwd());
  }
  if (statSync(path).isFile()) return pathToFileURL(path).href;
  const manifest = join(path, 'package.json');
  const { name, exports, main = 'index.js' } = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {};
  // Inside a package that has `exports`, its own name leads to them.
  return name && exports ? lookUp(name, path) : pathToFileURL(join(path, main)).href;
}

function explain({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION') return `${message}. Compile it to JavaScript first`;
  return String(message).replace(/ imported from .*plugin-hooks\.js$/, ' in this folder or beside Stepwell');
}
