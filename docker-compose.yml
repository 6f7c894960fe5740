services:
  catchword:
    build: .
    init: true
    restart: unless-stopped
    ports:
      - "127.0.0.1:4800:4800"
    environment:
      # Where this is empty, a token is made: docker compose exec catchword cat /data/token
      CATCHWORD_TOKEN: "${CATCHWORD_TOKEN:-}"
      # For the profile "redis", set this to redis://redis
      CATCHWORD_REDIS: "${CATCHWORD_REDIS:-}"
    volumes:
      - ./inbox:/inbox
      - data:/data

  # It holds only work in progress, so it saves nothing. Its port is not published, because it has no password.
  redis:
    profiles: [redis]
    image: redis:7-bookworm
    command: [redis-server, --save, ""]
    restart: unless-stopped

  worker:
    profiles: [redis]
    build: .
    init: true
    restart: unless-stopped
    command: [worker, --redis, "redis://redis"]
    healthcheck:
      disable: true
    depends_on: [redis]

volumes:
  data:
