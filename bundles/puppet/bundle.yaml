name: puppet
description: Runs Puppet on a host over SSH, as an agent or standalone
release: 1.0.0
onRequest: true
