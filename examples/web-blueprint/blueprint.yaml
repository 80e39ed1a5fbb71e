tosca_definitions_version: cloudify_dsl_1_4

description: A page, web servers on loopback that serve it, and a roster of those servers.

imports:
  - cloudify/types/types.yaml
  - web-nodes.yaml

inputs:
  greeting:
    type: string
    default: Hello
    constraints:
      - max_length: 80
  servers:
    type: integer
    default: 1

node_templates:
  site:
    type: example.Folder

  page:
    type: example.Page
    properties:
      heading: { concat: [{ get_input: greeting }, ", world"] }
    relationships:
      - { type: cloudify.relationships.contained_in, target: site }

  server:
    type: example.Server
    capabilities:
      scalable:
        properties: { default_instances: { get_input: servers }, max_instances: 5 }
    relationships:
      - { type: cloudify.relationships.contained_in, target: site }
      - { type: cloudify.relationships.depends_on, target: page }

  roster:
    type: cloudify.nodes.LoadBalancer
    relationships:
      - { type: example.lists, target: server }

outputs:
  urls:
    description: Where the page is served
    value: { get_attribute: [roster, urls] }
  folder:
    value: { get_attribute: [site, path] }
