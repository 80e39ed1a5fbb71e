node_types:
  example.Folder:
    derived_from: cloudify.nodes.Volume
    interfaces:
      cloudify.interfaces.lifecycle:
        create: scripts/make-folder.sh
        delete: scripts/remove-folder.sh

  example.Page:
    derived_from: cloudify.nodes.ApplicationModule
    properties:
      heading: { type: string }
    interfaces:
      cloudify.interfaces.lifecycle:
        create: &write
          implementation: scripts/write-page.sh
          inputs: &folder
            folder: { default: { get_attribute: [site, path] } }
        # Without it, a new heading would uninstall the page and install it anew.
        update: *write

  example.Server:
    derived_from: cloudify.nodes.WebServer
    properties:
      port: { type: integer, default: 0, description: With 0 it takes any that is free }
    interfaces:
      cloudify.interfaces.lifecycle:
        start:
          implementation: scripts/start-server.sh
          inputs: *folder
          retry_interval: 0.2
        poststart:
          implementation: stepwell.task.REST
          max_retries: 3
          inputs:
            url: { default: { get_attribute: [SELF, url] } }
        stop: scripts/stop-server.sh

relationships:
  example.lists:
    derived_from: cloudify.relationships.connected_to
    source_interfaces:
      cloudify.interfaces.relationship_lifecycle:
        # With max_retries, an operation also runs again after a crash has cut it off.
        establish: &keep { implementation: scripts/keep-roster.py, max_retries: 3, retry_interval: 1 }
        unlink: *keep
