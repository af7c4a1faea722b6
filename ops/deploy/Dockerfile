# Build it from an unpacked release: docker build -f deploy/Dockerfile -t studyloom .
FROM eclipse-temurin:17-jre-jammy

# OpenSearch's image has the same user id, so its certificate can be read from a shared volume.
RUN useradd --uid 1000 --home-dir /var/lib/studyloom --no-create-home studyloom \
    && install -d -o studyloom -m 700 /var/lib/studyloom /var/backups/studyloom

COPY bin /opt/studyloom/bin
COPY lib /opt/studyloom/lib
COPY apps /opt/studyloom/apps
COPY demo /opt/studyloom/demo
COPY studyloom.jar LICENSE /opt/studyloom/

ENV PATH=/opt/studyloom/bin:$PATH
USER 1000
VOLUME /var/lib/studyloom
EXPOSE 8080
HEALTHCHECK --start-period=3m --timeout=15s \
    CMD ["curl", "--fail", "--silent", "--output", "/dev/null", "http://127.0.0.1:8080/actuator/health/readiness"]

ENTRYPOINT ["studyloom"]
CMD ["serve", "--host", "0.0.0.0", "--data", "/var/lib/studyloom"]
