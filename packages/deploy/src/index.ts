export * from './deployments/requests.ts';
export { type Expression, literal, mapOf, type Path, type Place } from './graph/expression.ts';
export * from './graph/graph.ts';
export { refusalOf } from './graph/problems.ts';
export { deltaSchema, type Manifest, manifestSchema } from './manifest/manifest-schema.ts';
export type * from './readers/reader.ts';
