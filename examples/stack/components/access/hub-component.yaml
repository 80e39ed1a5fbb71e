version: 1
kind: component
requires: [terraform, storage]
parameters:
  - name: storage.folder
    env: TF_VAR_folder
outputs:
  - name: access.token
    fromTfVar: token
    kind: secret/token
