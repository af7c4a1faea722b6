<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Standard output belongs to a command's result. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <layout class="org.studyloom.telemetry.LogLayout">
        <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX, UTC} %-5level %logger{0}: %msg%n</pattern>
      </layout>
    </encoder>
  </appender>
  <contextListener class="ch.qos.logback.classic.jul.LevelChangePropagator"/>

  <logger name="org.studyloom.cli" level="info"/>
  <!-- The command line explains a failed start itself, and keeps the stack trace in a file. -->
  <logger name="org.springframework.boot.SpringApplication" level="off"/>
  <logger name="org.springframework.boot.diagnostics" level="off"/>
  <logger name="org.springframework.boot.web.servlet.context" level="error"/>
  <logger name="org.springframework.boot.web.embedded.tomcat.TomcatStarter" level="off"/>
  <!-- It only repeats an exception that its caller gets, three lines at a time, and would flood the log in an outage. -->
  <logger name="org.hibernate.engine.jdbc.spi.SqlExceptionHelper" level="off"/>
  <!-- It warns that the API's description is served, which is intended. -->
  <logger name="org.springdoc.core.events" level="error"/>

  <root level="warn">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
