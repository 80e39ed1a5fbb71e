export { objectsFeature } from './objects/feature.ts';
export { keepObjects } from './objects/keep-objects.ts';
export { type ObjectSpec, type OrderedObject, stateOf } from './objects/object-spec.ts';
export { mayOrder, orderSchemaOf } from './objects/ordering.ts';
export type { Template, TemplateSpec } from './objects/template-spec.ts';
