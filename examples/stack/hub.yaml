# A static site in a folder on the worker: a script makes the folder, Terraform a token, and Make the pages.
version: 1
kind: stack
meta:
  name: little-site

components:
  - name: storage
    source: { dir: components/storage }
  - name: access
    source: { dir: components/access }
  - name: site
    source: { dir: components/site }
    depends: [access]
    hooks:
      - file: hooks/announce
        triggers: [post-*]

lifecycle:
  verbs: [deploy, undeploy, backup]

parameters:
  - name: storage.root
    brief: A folder on the worker that the stack may write in
    fromEnv: SITE_ROOT
  - name: site
    parameters:
      - name: title
        value: Hello
      - name: pages
        value: [home, about]
      - name: folder
        kind: link
        value: ${storage.folder}/public

outputs:
  - name: site.index
  - name: site.summary
    value: "#{size(site.pages)} pages under ${site.title}"
  - name: access.token
