import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { readLocalFile } from './local-file.ts';

/** Asks for a password or a token: without echo on a terminal, and otherwise from standard input. */
export async function readSecret(what: string): Promise<string> {
  const secret = process.stdin.isTTY ? await askUnseen(`${what}: `) : await readPiped();
  if (secret === '') throw new Error(`No ${what.toLowerCase()} was given`);
  return secret;
}

async function readPiped(): Promise<string> {
  const { readTextFile } = await import('../run/value-file.ts');
  const { content, label } = await readLocalFile('-');
  return readTextFile(content, label);
}

export function askUnseen(prompt: string): Promise<string> {
  // Readline turns the terminal's echo off and does the line editing; its own echo goes nowhere.
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  process.stderr.write(prompt);
  return new Promise((resolve) => {
    let answer = '';
    reader.once('line', (line) => {
      answer = line;
      reader.close();
    });
    reader.once('SIGINT', () => {
      reader.close();
      process.exit(130);
    });
    reader.once('close', () => {
      process.stderr.write('\n');
      resolve(answer);
    });
  });
}
