import { suggestion } from '@stepwell/model';
import { type Expression, literal, mapOf, mapValues, type Path } from '../graph/expression.ts';
import { type Instance, nearest, type Topology } from './instances.ts';
import type { Template } from './language/templates.ts';
import { constantOf, namesOf, partOf, type Term } from './language/terms.ts';
import type { Findings } from './language/written.ts';

/** Whom `SELF`, `SOURCE` and `TARGET` mean. In an output, nobody. */
export interface Viewpoint {
  SELF?: Instance;
  SOURCE?: Instance;
  TARGET?: Instance;
  /** For a node whose instance cannot be told: the one whose property is being read. */
  template?: Template;
  /** Leaves what changes at run time as it was written, for a value that is compared between deployments. */
  isDefinition?: boolean;
}

type Call = Extract<Term, { kind: 'function' }>;
const NOTHING = literal(null);
const ROLES = ['SELF', 'SOURCE', 'TARGET'] as const;

/** Turns a blueprint's functions into the expressions of the graph. */
export class Functions {
  readonly #templates: Map<string, Template>;
  readonly #topology: Topology;
  readonly #findings: Findings;
  /** The properties that are being read, by which a circle shows. */
  readonly #open = new Set<string>();

  constructor(templates: Map<string, Template>, topology: Topology, findings: Findings) {
    this.#templates = templates;
    this.#topology = topology;
    this.#findings = findings;
  }

  resolve(term: Term, view: Viewpoint): Expression {
    this.#findings.weigh(term);
    const inner = (part: Term) => this.resolve(part, view);
    if (term.kind === 'function') return this.#call(term, view) ?? NOTHING;
    if (term.kind === 'pick') return { ...term, of: inner(term.of), otherwise: NOTHING };
    if (term.kind === 'list') return folded({ kind: 'list', items: term.items.map(inner) });
    if (term.kind === 'map') return folded(mapOf(mapValues(term.entries, inner)));
    return term.kind === 'value' ? literal(term.value) : term;
  }

  /** A runtime property, or else the node's property of that name, or else null. */
  attribute(instance: Instance, path: Path): Expression {
    if (path[0] === 'node_instance_id') return literal(instance.id);
    const otherwise = this.#property(instance.template, path, { SELF: instance }) ?? NOTHING;
    return { kind: 'output', node: instance.key, path, otherwise };
  }

  #call(call: Call, view: Viewpoint): Expression | undefined {
    const { name, at } = call;
    const args = call.args.map((arg) => this.resolve(arg, view));
    if (name === 'unknown') return undefined;
    if (name === 'concat') {
      const names = namesOf(args);
      return names ? literal(names.join('')) : { kind: 'text', parts: args };
    }
    const [first, ...path] = namesOf(args) ?? [];
    if (first === undefined)
      return this.#findings.refuse(at, `${name} takes names that are known before anything runs`);
    if (name === 'get_secret') {
      if (path.length < 2 && !/[:{}]/.test(first + path)) return { kind: 'secret', name: first, field: path[0], at };
      return this.#findings.refuse(at, 'get_secret takes the name of a secret, and one of its fields at most');
    }
    if (view.isDefinition && name !== 'get_property') return literal({ [name]: [first, ...path] });
    if (name === 'get_capability')
      return { kind: 'shared', environment: first, path: ['capabilities', ...path], otherwise: NOTHING, at };
    return this.#ofNode(call, first, path, view);
  }

  #ofNode({ name, at }: Call, node: string, path: Path, view: Viewpoint): Expression | undefined {
    const role = ROLES.find((known) => known === node);
    const template = role ? (view[role]?.template ?? view.template) : this.#templates.get(node);
    if (!template) {
      const hint = suggestion(node, this.#templates.keys());
      return this.#findings.refuse(at, role ? `There is no ${role} here` : `There is no node "${node}"${hint}`);
    }
    const from = ROLES.flatMap((each) => view[each] ?? []);
    const all = this.#topology.get(template.id) ?? [];
    const instance = (role && view[role]) || nearest(template, this.#topology, from);

    if (name === 'get_attributes_list') return { kind: 'list', items: all.map((each) => this.attribute(each, path)) };
    if (name === 'get_property') {
      const value = this.#property(template, path, { SELF: instance, template, isDefinition: view.isDefinition });
      const hint = suggestion(String(path[0]), Object.keys(template.properties));
      const what = `The property "${path.join('.')}" of ${template.id}`;
      const isCircle = this.#open.has(JSON.stringify([template.id, path]));
      return (
        value ?? this.#findings.refuse(at, isCircle ? `${what} needs its own value` : `${what} is not there${hint}`)
      );
    }
    if (instance) return this.attribute(instance, path);
    if (all.length === 0) return NOTHING;
    const several = `${template.id} has ${all.length} instances, and none is nearest. get_attributes_list gives all`;
    // An output must not keep its node from being scaled.
    return from.length > 0
      ? this.#findings.refuse(at, several)
      : this.#findings.warn(at, `It is null, since ${several}`);
  }

  #property(template: Template, path: Path, view: Viewpoint): Expression | undefined {
    const [id, term] = [JSON.stringify([template.id, path]), partOf(mapOf(template.properties), path)];
    if (!term || this.#open.has(id)) return undefined;
    this.#open.add(id);
    const value = this.resolve(term, view);
    this.#open.delete(id);
    return value;
  }
}

function folded(expression: Expression): Expression {
  const value = constantOf(expression);
  return value === undefined ? expression : literal(value);
}
