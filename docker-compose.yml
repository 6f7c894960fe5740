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
    volumes:
      - ./inbox:/inbox
      - data:/data

volumes:
  data:
