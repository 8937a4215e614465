# Use this through compose.yaml. Its paths start at the top of the checkout.
services:
  neo4j:
    image: neo4j:5.26.30-community
    environment:
      NEO4J_AUTH: "neo4j/${LEXWEAVE_PASSWORD:?set LEXWEAVE_PASSWORD to a password of 8 or more characters}"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_memory_heap_max__size: "${LEXWEAVE_HEAP:-2g}"
      NEO4J_server_memory_pagecache_size: "${LEXWEAVE_PAGE_CACHE:-1g}"
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    volumes:
      - neo4j-data:/data
    healthcheck:
      # The password goes by the environment, as an argument would show in the process list.
      test: ["CMD-SHELL", 'NEO4J_PASSWORD="$${NEO4J_AUTH#neo4j/}" cypher-shell -u neo4j "RETURN 1"']
      interval: 10s
      timeout: 20s
      retries: 10
      start_period: 60s

  lexweave:
    profiles: [cli]
    build:
      context: .
      dockerfile: docker/Dockerfile
      args:
        LANGUAGES: "${LEXWEAVE_LANGUAGES:-en de fr}"
    environment:
      LEXWEAVE_URI: bolt://neo4j:7687
      LEXWEAVE_PASSWORD: "${LEXWEAVE_PASSWORD:?}"
    volumes:
      - type: bind
        source: "${LEXWEAVE_FILES:-.}"
        target: /files
      - parsed-trees:/home/lexweave/.cache
    depends_on:
      neo4j:
        condition: service_healthy

volumes:
  neo4j-data:
  parsed-trees:
