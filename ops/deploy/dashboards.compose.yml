# OpenSearch and its Dashboards beside a Studyloom on the same machine. Both listen on loopback only.
#
# Set OPENSEARCH_PASSWORD to a strong password, start this, and fetch the certificate's authority:
#   docker compose -f ops/deploy/dashboards.compose.yml cp opensearch:/usr/share/opensearch/config/root-ca.pem .
# Then give Studyloom these settings:
#   studyloom.search: {url: "https://localhost:9200", username: admin, password: "…", certificate: root-ca.pem}
#
# The image makes demonstration certificates and accounts whose keys and passwords are public. Replace them, as
# OpenSearch's security manual describes, before this holds real data.
name: studyloom-dashboards

services:
  opensearch:
    image: opensearchproject/opensearch:2.19.6
    restart: unless-stopped
    environment:
      discovery.type: single-node
      OPENSEARCH_INITIAL_ADMIN_PASSWORD: ${OPENSEARCH_PASSWORD:?Set OPENSEARCH_PASSWORD}
      OPENSEARCH_JAVA_OPTS: -Xms1g -Xmx1g
    ulimits:
      nofile: 65536
    ports:
      - 127.0.0.1:9200:9200
    volumes:
      - indexes:/usr/share/opensearch/data

  dashboards:
    image: opensearchproject/opensearch-dashboards:2.19.6
    restart: unless-stopped
    depends_on:
      - opensearch
    environment:
      OPENSEARCH_HOSTS: '["https://opensearch:9200"]'
    ports:
      - 127.0.0.1:5601:5601

volumes:
  indexes:
