kind: environment_type
name: development
spec:
  values: { color: green, animal: otter }
---
kind: environment_type
name: production
spec:
  values: { color: red, animal: lynx }
---
kind: role
name: module-scripts
spec:
  permissions:
    - { type: execution, operation: create }
    - { type: flow, operation: read }
    - { type: SCRIPT, operation: use }
---
kind: resource_type
name: s3
description: A bucket, which here is a folder
spec:
  outputSchema:
    type: object
    properties:
      bucket: { type: string }
---
kind: module
name: folder-bucket
spec:
  resourceType: s3
  roles: [module-scripts]
  inputs:
    path: ${var.storage}/${context.env_id}/${context.res_id}
  terraform:
    source: |
      variable "path" { type = string }
      resource "terraform_data" "bucket" {
        input = var.path
        provisioner "local-exec" {
          command     = "mkdir -p \"$BUCKET\""
          environment = { BUCKET = self.input }
        }
        provisioner "local-exec" {
          when        = destroy
          command     = "rm -r \"$BUCKET\""
          environment = { BUCKET = self.input }
        }
      }
      output "bucket" { value = terraform_data.bucket.output }
---
kind: rule
name: folder-bucket
spec: { module: folder-bucket }
---
kind: resource_type
name: s3-access-key
spec:
  outputSchema:
    type: object
    properties:
      access_key_id: { type: string }
      secret_key: { type: string }
---
kind: module
name: folder-key
spec:
  resourceType: s3-access-key
  roles: [module-scripts]
  params:
    type: object
    required: [for]
    properties:
      for: { type: array, items: { type: string } }
  terraform:
    source: |
      variable "for" { type = list(string) }
      resource "terraform_data" "secret" {}
      resource "terraform_data" "grant" {
        for_each = toset(var.for)
        provisioner "local-exec" {
          command     = "printf %s \"$KEY\" > \"$BUCKET/.key\""
          environment = { BUCKET = each.key, KEY = sha256(terraform_data.secret.id) }
        }
      }
      output "access_key_id" { value = "key-${length(var.for)}" }
      output "secret_key" {
        value     = sha256(terraform_data.secret.id)
        sensitive = true
      }
---
kind: rule
name: folder-key
spec: { module: folder-key }
---
kind: module
name: score-on-worker
spec:
  resourceType: score-workload
  flow: run-on-worker
  roles: [module-scripts]
