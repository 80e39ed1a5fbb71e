version: 1
kind: component
requires: [storage]
lifecycle:
  verbs: [deploy, undeploy, backup]
parameters:
  - name: access.token
  - name: storage.root
    env: ROOT
  - name: site
    parameters:
      - name: title
      - name: pages
      - name: folder
        env: FOLDER
outputs:
  - name: site.index
    fromTfVar: index
templates:
  files: [site.conf.template]
  extra:
    - kind: go
      files: ["*.gotemplate"]
