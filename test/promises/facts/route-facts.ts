import type { Fact } from './facts.ts';
import { type Schema, schemaFacts } from './schema-facts.ts';

interface Body {
  content?: Record<string, { schema?: Schema }>;
}

interface Operation {
  parameters?: { in: string; name: string }[];
  requestBody?: Body;
  responses?: Record<string, Body>;
}

export interface OpenApiDocument {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

export function* routeFacts({ paths, components }: OpenApiDocument): Generator<Fact> {
  for (const [name, schema] of Object.entries(components.schemas))
    yield* schemaFacts(`<${name}>`, schema, name.endsWith('_input') ? 'input' : 'output');

  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { parameters = [], requestBody, responses = {} }] of Object.entries(methods)) {
      const route = `${path} ${method.toUpperCase()}`;
      yield [route, 'exists'];
      for (const { in: place, name } of parameters)
        if (place !== 'path') yield [route, place === 'query' ? `?${name}` : name];
      yield* bodyFacts(route, 'takes', requestBody, 'input');
      for (const [status, reply] of Object.entries(responses).filter(([status]) => /^[23]/.test(status))) {
        yield [route, status];
        yield* bodyFacts(route, 'gives', reply, 'output');
      }
    }
  }
}

function* bodyFacts(route: string, verb: string, body: Body | undefined, side: 'input' | 'output'): Generator<Fact> {
  for (const { schema = {} } of Object.values(body?.content ?? {})) {
    if (schema.$ref) yield [route, `${verb}<${schema.$ref.split('/').at(-1)}>`];
    else if (Object.keys(schema).length > 0) yield* schemaFacts(`${route} ${verb}`, schema, side);
  }
}
