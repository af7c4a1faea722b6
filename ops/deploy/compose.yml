# Studyloom with PostgreSQL, OpenSearch, a TLS proxy and, if asked for, Dashboards. Run it in the deploy folder of an
# unpacked release, after copying example.env to .env. See docs/deployment.md.
#
# OpenSearch's image makes demonstration certificates and accounts whose keys and passwords are public. So only the
# containers here can reach it, and Dashboards listens on loopback. Replace both, as OpenSearch's security manual
# describes, before starting Dashboards on real data.
services:
  studyloom:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    init: true
    stop_grace_period: 150s
    depends_on:
      postgres:
        condition: service_healthy
      opensearch:
        condition: service_healthy
    # For mail and any other setting.
    env_file: .env
    environment:
      STUDYLOOM_BASE_URL: https://${SITE_ADDRESS:?Set SITE_ADDRESS in .env}
      STUDYLOOM_WEB_TRUSTED_PROXIES: 172.29.84.0/24
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/studyloom
      SPRING_DATASOURCE_USERNAME: studyloom
      SPRING_DATASOURCE_PASSWORD: ${DATABASE_PASSWORD:?Set DATABASE_PASSWORD in .env}
      STUDYLOOM_SEARCH_URL: https://node-0.example.com:9200
      STUDYLOOM_SEARCH_USERNAME: admin
      STUDYLOOM_SEARCH_PASSWORD: ${OPENSEARCH_PASSWORD:?Set OPENSEARCH_PASSWORD in .env}
      STUDYLOOM_SEARCH_CERTIFICATE: /etc/opensearch/root-ca.pem
    networks: [front, back]
    volumes:
      - keys:/var/lib/studyloom
      - backups:/var/backups/studyloom
      - search-config:/etc/opensearch:ro

  postgres:
    image: postgres:17.5
    restart: unless-stopped
    shm_size: 256m
    # The details of a failed statement would put participants' data in the log.
    command: [postgres, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_DB: studyloom
      POSTGRES_USER: studyloom
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
      POSTGRES_INITDB_ARGS: --data-checksums --encoding=UTF8 --locale=C
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=studyloom]
      interval: 5s
      start_period: 1m
    networks: [back]
    volumes:
      - database:/var/lib/postgresql/data

  opensearch:
    image: opensearchproject/opensearch:2.19.6
    restart: unless-stopped
    environment:
      discovery.type: single-node
      OPENSEARCH_INITIAL_ADMIN_PASSWORD: ${OPENSEARCH_PASSWORD}
      OPENSEARCH_JAVA_OPTS: -Xms1g -Xmx1g
    # Studyloom needs only the certificate to start, and goes on while the cluster is down.
    healthcheck:
      test: [CMD, test, -s, /usr/share/opensearch/config/root-ca.pem]
      interval: 5s
      start_period: 2m
    ulimits:
      nofile: 65536
    networks:
      back:
        # The name in the image's certificate.
        aliases: [node-0.example.com]
    volumes:
      - indexes:/usr/share/opensearch/data
      - search-config:/usr/share/opensearch/config

  dashboards:
    image: opensearchproject/opensearch-dashboards:2.19.6
    profiles: [dashboards]
    restart: unless-stopped
    depends_on: [opensearch]
    environment:
      OPENSEARCH_HOSTS: '["https://opensearch:9200"]'
    networks: [back, dashboards]
    ports:
      - 127.0.0.1:5601:5601

  proxy:
    image: caddy:2.10
    restart: unless-stopped
    environment:
      SITE_ADDRESS: ${SITE_ADDRESS}
      UPSTREAM: studyloom:8080
    networks: [front]
    ports:
      - 80:80
      - 443:443
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

networks:
  front:
    ipam:
      config:
        - subnet: 172.29.84.0/24
  back:
    internal: true
  # A port cannot be published from an internal network.
  dashboards:

volumes:
  keys:
  backups:
  database:
  indexes:
  search-config:
  certificates:
