# NATS and two workers:
#   docker compose up --build --detach
#   docker compose run --rm publisher submit /examples/night.json --wait
name: coldroute

services:
  nats:
    image: nats:2.15-alpine
    command: ["--config", "/etc/nats/coldroute.conf"]
    ports: ["127.0.0.1:4222:4222"]
    volumes:
      - ./deployments/k8s/overlays/trial/nats.conf:/etc/nats/coldroute.conf:ro
      - nats:/data
    restart: unless-stopped

  worker:
    build: .
    command: ["worker"]
    environment:
      NATS_URL: nats://nats:4222
    depends_on: [nats]
    deploy:
      replicas: 2
    read_only: true
    restart: unless-stopped
    stop_grace_period: 30s

  publisher:
    build: .
    entrypoint: ["publisher"]
    environment:
      NATS_URL: nats://nats:4222
    depends_on: [nats]
    profiles: [tools]

volumes:
  nats: {}
