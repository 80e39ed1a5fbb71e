# What an import of the Puppet plugin stands for. An operation for which puppet_config gives nothing to do is left out.
node_types:
  cloudify.puppet.nodes.SoftwareComponent: &puppet
    derived_from: cloudify.nodes.SoftwareComponent
    properties:
      puppet_config: { type: dict }
    interfaces:
      cloudify.interfaces.lifecycle:
        { create: &run stepwell.puppet, configure: *run, start: *run, stop: *run, delete: *run }
  cloudify.puppet.nodes.ApplicationModule: &module { <<: *puppet, derived_from: cloudify.nodes.ApplicationModule }
  cloudify.puppet.nodes.ApplicationServer: &server { <<: *puppet, derived_from: cloudify.nodes.ApplicationServer }
  cloudify.puppet.nodes.DBMS: &database { <<: *puppet, derived_from: cloudify.nodes.DBMS }
  cloudify.puppet.nodes.MessageBusServer: &bus { <<: *puppet, derived_from: cloudify.nodes.MessageBusServer }
  cloudify.puppet.nodes.WebServer: &web { <<: *puppet, derived_from: cloudify.nodes.WebServer }

  # The same under their older names.
  cloudify.types.puppet.app_module: *module
  cloudify.types.puppet.app_server: *server
  cloudify.types.puppet.db_server: *database
  cloudify.types.puppet.message_bus_server: *bus
  cloudify.types.puppet.web_server: *web

relationships:
  cloudify.puppet.depends_on: &related
    derived_from: cloudify.relationships.depends_on
    source_interfaces:
      cloudify.interfaces.relationship_lifecycle:
        { preconfigure: *run, postconfigure: *run, establish: *run, unlink: *run }
  cloudify.puppet.connected_to: { <<: *related, derived_from: cloudify.relationships.connected_to }
  cloudify.puppet.contained_in: { <<: *related, derived_from: cloudify.relationships.contained_in }
