package org.studyloom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComplianceMapTest {
    private static final Pattern CITED = Pattern.compile("`(\\w+Test\\.\\w+)`");
    private static final Pattern METHOD = Pattern.compile("void (\\w+)\\(");

    @Test
    void everyTestThatTheManualCitesExists() throws IOException {
        Set<String> tests = new HashSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String prefix = file.getFileName().toString().replace(".java", ".");
                found(METHOD, file).forEach(method -> tests.add(prefix + method));
            }
        }

        List<String> cited = found(CITED, Path.of("../docs/compliance.md"));
        assertThat(cited).isNotEmpty();
        assertThat(cited.stream().filter(name -> !tests.contains(name))).isEmpty();
    }

    private static List<String> found(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
