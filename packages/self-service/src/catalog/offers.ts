import type { CatalogItem, Fields } from '@stepwell/model';
import { compiledOf, type Scope } from '@stepwell/workspace';
import { orderSchemaOf } from '../objects/ordering.ts';
import type { TemplateSpec } from '../objects/template-spec.ts';
import { readableRecords } from './items.ts';
import { findItems } from './search.ts';

/** A flow to run or a template to order, with the JSON Schema of what it takes, if it has one. */
export interface Offer extends CatalogItem {
  inputSchema: Fields | undefined;
}

export async function findOffers(scope: Scope, query: Fields): Promise<Offer[]> {
  const records = await readableRecords(scope, ['flow', 'object_template']);
  const byId = new Map(records.map((record) => [record.id, record]));
  return (await findItems(scope, query, records)).map((item) => {
    const { spec, derived = {} } = byId.get(item.id) ?? {};
    const schema =
      item.type === 'flow' ? compiledOf({ derived }).schemas.inputSchema : orderSchemaOf(spec as TemplateSpec);
    return { ...item, inputSchema: schema as Fields | undefined };
  });
}
