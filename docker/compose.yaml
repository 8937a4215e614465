# Neo4j in a container, and lexweave beside it. See docs/guides/server.md.
name: lexweave

# Included, so that a relative LEXWEAVE_FILES starts at the top of the checkout and not in this folder.
include:
  - path: services.yaml
    project_directory: ..
