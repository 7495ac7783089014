# A webhook behind Caddy, which obtains and renews the certificate for DOMAIN.
# The project name and the data volume are those of compose.yaml, so switching keeps the data.
name: tvmbot

services:
  bot:
    extends:
      file: compose.yaml
      service: bot
    environment:
      TVMBOT_WEBHOOK_URL: https://${DOMAIN:?set DOMAIN in .env}/telegram
      TVMBOT_WEBHOOK_LISTEN: 0.0.0.0:8080

  caddy:
    image: caddy:2
    environment:
      DOMAIN: ${DOMAIN:?set DOMAIN in .env}
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    restart: unless-stopped
    cap_drop:
      - ALL
    cap_add:
      - NET_BIND_SERVICE
    security_opt:
      - no-new-privileges:true
    logging:
      driver: local

volumes:
  data:
  certificates:
