kind: pipeline
name: default
description: Serves every deployment that no other pipeline matches. Copy it to write your own
spec:
  definition: |
    name: Default
    on:
      deployment_request:
    jobs:
      deploy:
        steps:
          - name: Deploy
            uses: actions/stepwell/deploy@v1
            with:
              env_id: ${{ inputs.env_id }}
              set_id: ${{ inputs.set_id }}
              delta_id: ${{ inputs.delta_id }}
              message: ${{ inputs.comment }}
