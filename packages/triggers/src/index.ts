export { triggersFeature } from './feature.ts';
export { scheduleDocuments, webhookDocuments } from './metadata-entries.ts';
