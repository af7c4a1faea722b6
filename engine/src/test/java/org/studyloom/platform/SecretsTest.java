package org.studyloom.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.util.FileSystemUtils;
import org.studyloom.EngineTest;

class SecretsTest extends EngineTest {
    @Autowired
    Secrets secrets;

    @Autowired
    Settings settings;

    @Autowired
    Transactions transactions;

    @Test
    void aValueIsUnreadableAtRestAndOpensAfterARestart() {
        byte[] stored = secrets.encrypt("zoë@example.org", "row-1");

        assertThat(new String(stored, StandardCharsets.ISO_8859_1)).doesNotContain("example");
        assertThat(new Secrets(settings, jdbc, transactions).decrypt(stored, "row-1"))
                .isEqualTo("zoë@example.org");
    }

    @Test
    void aFolderWithoutTheDatabasesKeyIsRefusedAndGetsNoNewOne(@TempDir Path other) throws Exception {
        Settings elsewhere = new Settings(settings.baseUrl(), other, false, false);
        assertThatThrownBy(() -> new Secrets(elsewhere, jdbc, transactions)).hasMessageContaining("is missing");
        assertThat(other).isEmptyDirectory();

        Path keys = Files.createDirectory(other.resolve("keys"));
        Files.write(keys.resolve("fields-" + secrets.masterNumber() + ".key"), new byte[32]);
        assertThatThrownBy(() -> new Secrets(elsewhere, jdbc, transactions)).hasMessageContaining("is another one");
    }

    @Test
    void aNodeThatLacksARotatedKeyIsUnavailableUntilItHasIt(@TempDir Path other) throws Exception {
        Path keys = settings.dataDir().resolve("keys");
        FileSystemUtils.copyRecursively(keys, other.resolve("keys"));
        Secrets otherNode = new Secrets(new Settings(settings.baseUrl(), other, false, false), jdbc, transactions);
        String file = "fields-" + secrets.rotate().number() + ".key";
        byte[] stored = secrets.encrypt("zoë@example.org", "row-1");

        assertThatThrownBy(() -> otherNode.decrypt(stored, "row-1"))
                .isInstanceOf(Outage.class)
                .hasMessageContaining(file);
        Files.copy(keys.resolve(file), other.resolve("keys").resolve(file));
        assertThat(otherNode.decrypt(stored, "row-1")).isEqualTo("zoë@example.org");
    }

    @Test
    void aValueMovedToAnotherRowDoesNotOpen() {
        byte[] stored = secrets.encrypt("zoë@example.org", "row-1");

        assertThatThrownBy(() -> secrets.decrypt(stored, "row-2")).hasMessageContaining("does not match the key");
    }
}
