package org.studyloom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.studyloom.ArchitectureTest;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Refusal;

class ConfigurationTest {
    private static final Path PAGE = Path.of("../docs/configuration.md");

    @TempDir
    private Path data;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            studyloom.base-ulr: https://a.example.org     | studyloom.base-ulr: There is no such setting. Did you mean studyloom.base-url?
            base-url: https://a.example.org               | base-url: There is no such setting. Did you mean studyloom.base-url?
            spring.datasorce.url: jdbc:postgresql:studies | Did you mean spring.datasource.url?
            server.port: 80                               | Use --port
            studyloom.demo: true                          | studyloom.demo: There is no such setting
            management.endpoints.web.exposure.include: env | There is no such setting
            studyloom.baseUrl: a.example.org              | studyloom.base-url: Give an address
            studyloom.base-url: https://example.org/study | with no path
            spring.mail.port: 70000                       | Give a port
            spring.mail.host: smtp.example.org:587        | without a scheme or a port
            spring.mail.username: someone                 | spring.mail.host: Give this too
            studyloom.search: {url: "http://s", username: a} | studyloom.search.password: Give this too
            studyloom.search: {url: "http://s", password: b} | studyloom.search.username: Give this too
            spring.mail.password: 012345                  | Put the value in quotes
            studyloom.mail.from: studies                  | Give one email address
            studyloom.alerts.email: [a@example.org]       | not as a list
            studyloom.web.requests-per-minute: -1         | Give a whole number
            studyloom.search.certificate: nowhere.pem     | Give the full path
            studyloom.metrics.token: short                | at least 24 characters
            studyloom.lock-time: 4s                       | studyloom.lock-time: Give from 5s to 1h
            studyloom.lock-time: 61m                      | studyloom.lock-time: Give from 5s to 1h
            studyloom.lock-time: 120                      | with its unit
            studyloom.log-format: xml                     | Give json or diagnostic
            spring.datasource.url: jdbc:mysql:studies     | jdbc:postgresql://
            """)
    void aSettingThatWouldBeIgnoredOrMisreadIsRefusedByName(String line, String words) throws IOException {
        assertThat(faults(line)).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5s", "2m", "3600s", "1h"})
    void aLockTimeWithinItsRangeIsTaken(String time) throws IOException {
        Files.writeString(data.resolve("studyloom.yml"), "studyloom.lock-time: " + time);
        assertThat(Configuration.forServing(data).get("studyloom.lock-time")).contains(time);
    }

    @Test
    void allFaultsAreListedAtOnceAndNoneRepeatsAValue() throws IOException {
        assertThat(faults("studyloom: {search.url: 'http://u:secret@x.example.org', metrics.token: secret, x: secret}"))
                .hasSize(3)
                .noneMatch(fault -> fault.contains("secret"));
    }

    @Test
    void aDatabaseThatDoesNotAnswerIsNamedWithoutItsPassword() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(faults("spring.datasource.url: jdbc:postgresql://127.0.0.1:" + mute.getLocalPort()
                            + "/studies?password=secret&loginTimeout=0.2"))
                    .singleElement()
                    .asString()
                    .contains("spring.datasource.url: The database cannot be opened")
                    .doesNotContain("secret");
        }
    }

    @Test
    void aVariableIsRefusedOnlyIfItIsNearlyASetting() {
        SettingsCheck check = new SettingsCheck();
        check.environment(List.of(
                "STUDYLOOM_BASE_URL",
                "STUDYLOOM_BASEURL",
                "STUDYLOOM_PORT",
                "STUDYLOOM_JAVA_OPTIONS",
                "SPRING_MAIL_HOTS"));

        assertThat(catchThrowableOfType(Refusal.class, check::refuseIfAny).findings())
                .map(Finding::describe)
                .containsExactly("SPRING_MAIL_HOTS: There is no such setting. Did you mean SPRING_MAIL_HOST?");
    }

    @Test
    void theManualsExampleIsTakenAlsoAsWindowsSavesIt() throws IOException {
        String example = Files.readString(PAGE).split("```(yaml\n)?")[1] + "server.tomcat:\n";
        Files.writeString(data.resolve("studyloom.yml"), "\uFEFF" + example.replace("\n", "\r\n"));

        assertThat(Configuration.forServing(data).get(Configuration.BASE_URL)).contains("https://studies.example.org");
    }

    @Test
    void theManualListsEverySettingThatTheCodeReadsWithItsDefault() throws IOException {
        Map<String, String> documented = Pattern.compile("(?m)^\\| `([a-z]+\\.[a-z.*-]+)` \\| (.*?) \\|")
                .matcher(Files.readString(PAGE))
                .results()
                .collect(Collectors.toMap(row -> row.group(1), row -> row.group(2)));
        List<String> checked = Setting.ALL.stream().map(Setting::name).toList();
        assertThat(documented.keySet())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                checked.stream(), Setting.FAMILIES.stream().map(family -> family + ".*"))
                        .toList());

        Map<String, String> read = defaultsInTheCode();
        read.keySet().removeAll(List.of("studyloom.demo", "studyloom.data-dir"));
        read.put(Configuration.LOG_FORMAT, "json");
        assertThat(checked.stream().filter(name -> name.startsWith("studyloom.")))
                .containsExactlyInAnyOrderElementsOf(read.keySet());
        read.values().removeIf(String::isEmpty);
        read.forEach((name, value) -> assertThat(documented.get(name)).as(name).isEqualTo("`" + value + "`"));
    }

    private static Map<String, String> defaultsInTheCode() throws IOException {
        Map<String, String> defaults = new TreeMap<>();
        ArchitectureTest.SOURCE.stream()
                .filter(type -> type.isAnnotatedWith(ConfigurationProperties.class))
                .map(type -> type.reflect())
                .forEach(type -> Stream.of(type.getDeclaredConstructors()[0].getParameters())
                        .forEach(parameter -> {
                            DefaultValue value = parameter.getAnnotation(DefaultValue.class);
                            defaults.put(
                                    type.getAnnotation(ConfigurationProperties.class)
                                                    .value() + "."
                                            + DataObjectPropertyName.toDashedForm(parameter.getName()),
                                    value == null ? "" : String.join(", ", value.value()));
                        }));
        Pattern placeholder = Pattern.compile("\\$\\{(studyloom\\.[a-z.-]+):?([^}]*)}");
        try (Stream<Path> sources = Files.walk(Path.of("src/main"))) {
            for (Path source : sources.filter(file -> file.toString().matches(".*\\.(java|yml)"))
                    .toList()) {
                for (MatchResult use :
                        placeholder.matcher(Files.readString(source)).results().toList()) {
                    defaults.merge(use.group(1), use.group(2), (one, other) -> one.isEmpty() ? other : one);
                }
            }
        }
        return defaults;
    }

    private List<String> faults(String yaml) throws IOException {
        Files.writeString(data.resolve("studyloom.yml"), yaml);
        return catchThrowableOfType(Refusal.class, () -> Configuration.forServing(data)).findings().stream()
                .map(Finding::describe)
                .toList();
    }
}
