package org.studyloom;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** The server's Spring application. The command line starts it. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class Studyloom {}
