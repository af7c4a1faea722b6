package org.studyloom.cli;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.FileSystemResource;
import org.studyloom.embedded.Ports;
import org.studyloom.platform.Refusal;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** A server's settings: what the command fixes, then environment variables, then the data folder's file. */
final class Configuration {
    static final String BASE_URL = "studyloom.base-url";
    static final String SEARCH_URL = "studyloom.search.url";
    static final String DATABASE_URL = "spring.datasource.url";
    static final String DATABASE_USER = "spring.datasource.username";
    static final String DATABASE_PASSWORD = "spring.datasource.password";

    private final ConfigurableEnvironment environment = new StandardEnvironment();
    private final Map<String, Object> fixed = new HashMap<>();

    private Configuration() {
        environment.getPropertySources().addFirst(new MapPropertySource("command", fixed));
        // By default Spring would also read any application.yml in the current folder.
        fix("spring.config.location", "classpath:/application.yml");
    }

    /** Takes nothing from the machine but its address, so a demo cannot reach a real database or send a real message. */
    static Configuration forDemo() {
        Configuration demo = new Configuration();
        demo.get(BASE_URL).ifPresent(url -> demo.fix(BASE_URL, url));
        demo.environment
                .getPropertySources()
                .replace(
                        StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
                        new MapPropertySource("no environment", Map.of()));
        demo.fix("studyloom.demo", true);
        // Its passwords are printed at every start, so slow hashes would protect nothing.
        demo.fix("studyloom.bcrypt-cost", 6);
        demo.fix("spring.mail.host", Ports.LOOPBACK);
        demo.fix("spring.mail.port", Ports.free());
        demo.checkUrl(BASE_URL);
        return demo;
    }

    static Configuration forServing(Path dataFolder) {
        Configuration real = new Configuration();
        real.read(dataFolder.resolve("studyloom.yml"));
        real.fix("studyloom.demo", false);
        real.checkUrl(BASE_URL);
        real.checkUrl(SEARCH_URL);
        real.get(DATABASE_URL).ifPresent(real::checkDatabase);
        return real;
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(environment.getProperty(name)).filter(value -> !value.isBlank());
    }

    void fix(String name, Object value) {
        fixed.put(name, value);
    }

    ConfigurableEnvironment environment() {
        return environment;
    }

    private void read(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        try {
            new YamlPropertySourceLoader()
                    .load(file.toString(), new FileSystemResource(file))
                    .forEach(environment.getPropertySources()::addLast);
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark().getLine() + 1;
            throw Refusal.invalid(file.toString(), "Line " + line + " is not valid YAML: " + e.getProblem() + ".");
        } catch (IOException | YAMLException | IllegalStateException e) {
            throw Refusal.invalid(file.toString(), "The file cannot be read as YAML in UTF-8.");
        }
    }

    private void checkUrl(String name) {
        if (get(name).filter(value -> !isWebAddress(value)).isPresent()) {
            throw Refusal.invalid(name, "Give an address such as https://studies.example.org, with no password in it.");
        }
    }

    private static boolean isWebAddress(String value) {
        try {
            URI url = new URI(value);
            return url.getHost() != null
                    && url.getUserInfo() == null
                    && List.of("http", "https").contains(String.valueOf(url.getScheme()));
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private void checkDatabase(String url) {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw Refusal.invalid(DATABASE_URL, "Give an address such as jdbc:postgresql://db.example.org/studyloom.");
        }
        try (Connection connection = DriverManager.getConnection(
                url, get(DATABASE_USER).orElse(null), get(DATABASE_PASSWORD).orElse(null))) {
            connection.isValid(0);
        } catch (SQLException e) {
            String cause = String.valueOf(e.getMessage()).replace(url, "of the database");
            throw Refusal.invalid(DATABASE_URL, "The database cannot be opened. " + cause);
        }
    }
}
