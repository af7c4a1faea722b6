spring:
  application.name: studyloom
  main.banner-mode: "off"
  web.locale: en
  mvc.problemdetails.enabled: true
  web.resources.add-mappings: false
  autoconfigure.exclude:
    # Without this, Spring Boot makes up a user and logs its password.
    - org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration
    - org.springframework.boot.autoconfigure.elasticsearch.ElasticsearchRestClientAutoConfiguration
    - org.springframework.boot.autoconfigure.elasticsearch.ElasticsearchClientAutoConfiguration
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
  session.jdbc.initialize-schema: never
  # Only until someone signs in: the sign-in policy sets the limit after that.
  session.timeout: 10m
  mail.properties:
    "[mail.smtp.connectiontimeout]": 10000
    "[mail.smtp.timeout]": 15000
    "[mail.smtp.writetimeout]": 15000
    "[mail.smtp.starttls.enable]": true
  datasource.hikari:
    maximum-pool-size: 16
    connection-timeout: 10000
    # By this name a command can tell that a server is running.
    data-source-properties.ApplicationName: Studyloom server
    # A host that vanishes closes no connection. These end the wait for its reply, and free the locks that it held.
    data-source-properties.socketTimeout: 300
    # The last also keeps a database that is set to acknowledge commits early from doing so for ours.
    connection-init-sql: >-
      select set_config('tcp_keepalives_idle', '30', false), set_config('tcp_keepalives_interval', '10', false),
      set_config('tcp_keepalives_count', '3', false),
      case when current_setting('synchronous_commit') = 'off' and current_setting('fsync') = 'on'
      then set_config('synchronous_commit', 'on', false) end

# Forwarded headers are believed only from studyloom.web.trusted-proxies, whatever platform this runs on.
server.forward-headers-strategy: none

# A refused body is read and dropped. Were the connection cut instead, its sender would never see the refusal.
server.tomcat.max-swallow-size: 128MB

camunda.bpm:
  # Our own trail is the record, and the level cannot change once there is data.
  history-level: none
  database:
    type: postgres
    schema-update: false
  auto-deployment-enabled: true
  deployment-resource-pattern:
    - classpath:processes/*.bpmn
    - classpath:decisions/escalation-routing.dmn
  metrics.enabled: false
  # Nothing listens to the Spring event that each step of a process would publish.
  eventing: { execution: false, task: false, history: false }
  # Our own setting, which the benchmark's baseline turns off: see KnownDefinitions.
  know-definitions: true
  generic-properties.properties.jobExecutorAcquireByDueDate: true
  job-execution:
    core-pool-size: 4
    max-pool-size: 4
    queue-capacity: 100
    max-jobs-per-acquisition: 100
    # Our own setting, which the benchmark's baseline turns off: see WaitForRoom.
    wait-for-room: true
    wait-time-in-millis: 500
    max-wait: 1000

springdoc:
  api-docs.path: /api/openapi.json
  paths-to-match: /api/**
  default-produces-media-type: application/json
  writer-with-order-by-keys: true

management:
  endpoints.web.exposure.include: health
  health.mail.enabled: false
  endpoint.health:
    probes.enabled: true
    # Capture goes on without search or mail, so only the database counts.
    group.readiness.include: readinessState, db
  # A label is a route's pattern, and there are more routes than the usual limit of 100.
  metrics.web.server.max-uri-tags: 600
  observations.enable:
    # A client's labels would hold the addresses that it calls, and each security filter would be timed apart.
    http.client: false
    spring.security: false

# The server still logs while it stops.
logging.register-shutdown-hook: false
logging.level:
  root: warn
  org.studyloom: info
  # It repeats each database error, which is thrown as well, three times over.
  org.hibernate.engine.jdbc.spi.SqlExceptionHelper: "off"
