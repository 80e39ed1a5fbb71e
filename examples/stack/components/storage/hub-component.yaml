version: 1
kind: component
provides: [storage]
parameters:
  - name: storage.root
    env: ROOT
outputs:
  - name: storage.folder
    fromTfVar: folder
