import type { Place } from '../graph/expression.ts';
import type { Component, Named, Stack } from './load-stack.ts';
import { placedNames } from './read-manifest.ts';

/** A program that the worker must have, under one of these names. */
export interface Program {
  names: string[];
  at: Place;
}

/** The requirements that a worker meets by having a program. */
const PROGRAMS = new Map([
  ['aws', ['aws']],
  ['azure', ['az']],
  ['gcp', ['gcloud']],
  ['gcs', ['gsutil']],
  ['helm', ['helm']],
  ['kubectl', ['kubectl']],
  ['kubernetes', ['kubectl']],
  ['terraform', ['tofu', 'terraform']],
  ['vault', ['vault']],
]);

export function programFor({ name, at }: Named): Program | undefined {
  const names = PROGRAMS.get(name);
  return names && { names, at };
}

export function providesOf({ manifest: { provides } }: Component): string[] {
  return provides.includes('kubernetes') ? [...provides, 'kubectl'] : provides;
}

export function requiresOf({ manifest }: Component): Named[] {
  return placedNames(manifest, manifest.requires, 'requires');
}

/** The terms of `lifecycle.requires.optional` that hold for a component. `isAimed` says that one names it. */
export function optionalTermsOf({ optionalRequires }: Stack, component: string): (Named & { isAimed: boolean })[] {
  return optionalRequires.flatMap(({ name: term, at }) => {
    const [name = '', target] = term.split(':');
    return target === undefined || target === component ? [{ name, at, isAimed: target !== undefined }] : [];
  });
}

export function notProvided(name: string): string {
  return `Nothing that runs earlier provides "${name}". If it is there already, list it under platform.provides`;
}
