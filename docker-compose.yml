# docker compose up --build --scale worker=4
# On streets: VOLTWING_MAP=./city.osm.pbf VOLTWING_OSRM_URL=http://router:5000 docker compose --profile map up --build

x-voltwing: &voltwing
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s # longer than VOLTWING_SHUTDOWN_GRACE_S
  depends_on:
    redis:
      condition: service_healthy

services:
  api:
    <<: *voltwing
    command: ["api", "--host", "0.0.0.0"]
    environment:
      VOLTWING_REDIS_URL: redis://redis:6379/0
      VOLTWING_SHUTDOWN_GRACE_S: "20"
      VOLTWING_OSRM_URL: ${VOLTWING_OSRM_URL:-}
      VOLTWING_OSRM_TABLE_SIZE: ${VOLTWING_OSRM_TABLE_SIZE:-}
      VOLTWING_MAP_BOUNDS: ${VOLTWING_MAP_BOUNDS:-}
      VOLTWING_API_KEYS: ${VOLTWING_API_KEYS:-}
      # Safe only while the port below is published on loopback. Remove it before you publish the port wider.
      VOLTWING_ALLOW_ANONYMOUS: "1"
    ports:
      - "127.0.0.1:8000:8000"

  worker:
    <<: *voltwing
    command: ["worker"]
    environment:
      VOLTWING_REDIS_URL: redis://redis:6379/0
      VOLTWING_SHUTDOWN_GRACE_S: "20"
      VOLTWING_OSRM_URL: ${VOLTWING_OSRM_URL:-}
      VOLTWING_OSRM_TABLE_SIZE: ${VOLTWING_OSRM_TABLE_SIZE:-}
      VOLTWING_MAP_BOUNDS: ${VOLTWING_MAP_BOUNDS:-}
      VOLTWING_THREADS: ${VOLTWING_THREADS:-1}
    healthcheck:
      disable: true # the image's check is for the API; /readyz and /metrics count the workers

  router:
    <<: *voltwing
    profiles: ["map"]
    depends_on: {}
    command: ["router", "--host", "0.0.0.0", "--map", "/map/source"]
    environment:
      VOLTWING_CACHE_DIR: /data
      VOLTWING_VAN_HEIGHT_M: ${VOLTWING_VAN_HEIGHT_M:-}
      VOLTWING_VAN_WEIGHT_KG: ${VOLTWING_VAN_WEIGHT_KG:-}
    volumes:
      - ${VOLTWING_MAP:-./map.osm.pbf}:/map/source:ro
      - maps:/data
    healthcheck:
      test: ["CMD", "python", "-c", "import socket; socket.create_connection(('127.0.0.1', 5000), 4)"]
      start_period: 1h # a large map's first preparation

  redis:
    image: valkey/valkey:9-alpine
    command: ["valkey-server", "--appendonly", "yes", "--appendfsync", "always", "--save", "",
              "--maxmemory", "2gb", "--maxmemory-policy", "noeviction"]
    restart: unless-stopped
    volumes:
      - jobs:/data
    healthcheck:
      test: ["CMD-SHELL", "valkey-cli ping | grep -q PONG"]
      interval: 2s
      start_period: 60s

volumes:
  jobs:
  maps:
