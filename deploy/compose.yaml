# Long polling: no open port, no domain. Settings come from .env in this folder.
name: tvmbot

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      TVMBOT_DATA_DIR: /data
    volumes:
      - data:/data
    restart: unless-stopped
    stop_grace_period: 60s
    init: true
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    logging:
      driver: local

volumes:
  data:
