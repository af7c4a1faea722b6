package org.studyloom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.FileSystemResource;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.embedded.Ports;
import org.studyloom.platform.Refusal;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** A server's settings: what the command fixes, then environment variables, then the data folder's file. */
final class Configuration {
    static final String BASE_URL = "studyloom.base-url";
    static final String LOG_FORMAT = "studyloom.log-format";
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
        SettingsCheck check = new SettingsCheck();
        check.values(demo);
        check.refuseIfAny();
        demo.fix("studyloom.demo", true);
        demo.fix(LOG_FORMAT, "diagnostic");
        // Its passwords are printed at every start, so slow hashes would protect nothing.
        demo.fix("studyloom.bcrypt-cost", 6);
        demo.fix("spring.mail.host", Ports.LOOPBACK);
        demo.fix("spring.mail.port", Ports.free());
        return demo;
    }

    /** Refuses settings that are misspelt or unusable, and an external database that does not answer. */
    static Configuration forServing(Path dataFolder) {
        Configuration real = new Configuration();
        SettingsCheck check = new SettingsCheck();
        for (PropertySource<?> document : read(dataFolder.resolve("studyloom.yml"))) {
            check.file((EnumerablePropertySource<?>) document);
            real.environment.getPropertySources().addLast(document);
        }
        check.environment(System.getenv().keySet());
        check.values(real);
        check.refuseIfAny();
        real.fix("studyloom.demo", false);
        ExternalDatabase.of(real).ifPresent(ExternalDatabase::check);
        return real;
    }

    static Configuration of(Purpose purpose, Path dataFolder) {
        return purpose == Purpose.DEMO ? forDemo() : forServing(dataFolder);
    }

    /** Under any of the spellings that Spring takes. */
    Optional<String> get(String name) {
        return Optional.ofNullable(
                        Binder.get(environment).bind(name, String.class).orElse(null))
                .filter(value -> !value.isBlank());
    }

    void fix(String name, Object value) {
        fixed.put(name, value);
    }

    ConfigurableEnvironment environment() {
        return environment;
    }

    private static List<PropertySource<?>> read(Path file) {
        if (!Files.exists(file)) {
            return List.of();
        }
        if (!Files.isReadable(file)) {
            throw Refusal.invalid(file.toString(), "The file cannot be read. Run the command as the server's user.");
        }
        try {
            return new YamlPropertySourceLoader().load(file.toString(), new FileSystemResource(file));
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark().getLine() + 1;
            throw Refusal.invalid(file.toString(), "Line " + line + " is not valid YAML: " + e.getProblem() + ".");
        } catch (IOException | YAMLException | IllegalStateException e) {
            throw Refusal.invalid(file.toString(), "The file cannot be read as YAML in UTF-8.");
        }
    }
}
