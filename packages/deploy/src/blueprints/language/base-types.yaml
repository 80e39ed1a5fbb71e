# What an import of types.yaml stands for. An operation needs no declaring, so no type here lists any.
data_types:
  cloudify.datatypes.AgentConfig:
    description: How a host is reached over SSH. No agent is installed on it
    properties:
      install_method: { type: string, required: false }
      connector: { type: string, required: false }
      user: { type: string, required: false }
      port: { type: integer, required: false }
      key: { type: string, required: false }
      password: { type: string, required: false }
      host_key: { required: false }
      env: { type: dict, required: false }

node_types:
  cloudify.nodes.Root: {}
  cloudify.nodes.Compute:
    derived_from: cloudify.nodes.Root
    properties:
      ip: { type: string, default: "" }
      os_family: { type: string, default: linux }
      agent_config: { type: cloudify.datatypes.AgentConfig, default: {} }
      install_agent: { required: false }
  cloudify.nodes.Container: { derived_from: cloudify.nodes.Compute }

  cloudify.nodes.Tier: &plain { derived_from: cloudify.nodes.Root }
  cloudify.nodes.Volume: *plain
  cloudify.nodes.ObjectStorage: *plain
  cloudify.nodes.Network: *plain
  cloudify.nodes.Subnet: *plain
  cloudify.nodes.Port: *plain
  cloudify.nodes.Router: *plain
  cloudify.nodes.LoadBalancer: *plain
  cloudify.nodes.VirtualIP: *plain
  cloudify.nodes.SecurityGroup: *plain
  cloudify.nodes.Database: *plain
  cloudify.nodes.ApplicationModule: *plain
  cloudify.nodes.SoftwareComponent: *plain

  cloudify.nodes.DBMS: &software { derived_from: cloudify.nodes.SoftwareComponent }
  cloudify.nodes.ApplicationServer: *software
  cloudify.nodes.MessageBusServer: *software
  cloudify.nodes.WebServer:
    derived_from: cloudify.nodes.SoftwareComponent
    properties:
      port: { default: 80 }

  cloudify.nodes.SharedResource:
    derived_from: cloudify.nodes.Root
    properties:
      resource_config: { type: dict }

relationships:
  cloudify.relationships.depends_on:
    properties:
      connection_type: { type: string, default: all_to_all }
  cloudify.relationships.connected_to: &ordering { derived_from: cloudify.relationships.depends_on }
  cloudify.relationships.contained_in: *ordering

workflows:
  install: default_workflows.cloudify.plugins.workflows.install
  uninstall:
    mapping: default_workflows.cloudify.plugins.workflows.uninstall
    parameters:
      ignore_failure: { type: boolean, default: false }
  execute_operation:
    mapping: default_workflows.cloudify.plugins.workflows.execute_operation
    parameters:
      operation: { type: string }
      operation_kwargs: { type: dict, default: {} }
      allow_kwargs_override: { type: boolean, default: false }
      run_by_dependency_order: { type: boolean, default: false }
      type_names: { type: list, default: [] }
      node_ids: { type: list, default: [] }
      node_instance_ids: { type: list, default: [] }
  heal:
    mapping: default_workflows.cloudify.plugins.workflows.auto_heal_reinstall_node_subgraph
    parameters:
      node_instance_id: { type: string }
      diagnose_value: { default: "" }
      ignore_failure: { type: boolean, default: true }
  scale:
    mapping: default_workflows.cloudify.plugins.workflows.scale_entity
    parameters:
      scalable_entity_name: { type: string }
      delta: { type: integer, default: 1 }
      scale_compute: { type: boolean, default: false }
      include_instances: { default: [] }
      exclude_instances: { default: [] }
      ignore_failure: { type: boolean, default: false }
