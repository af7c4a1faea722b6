package org.studyloom.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps the keys in the data folder, outside the database, and encrypts fields with AES-GCM. */
@Component
public class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final byte KEY_NUMBER = 1;
    private static final int NONCE_BYTES = 12;

    private final Path folder;
    private final JdbcClient jdbc;
    private final SecretKeySpec fieldKey;

    Secrets(Settings settings, JdbcClient jdbc) {
        this.jdbc = jdbc;
        folder = settings.dataDir().resolve("keys");
        fieldKey = new SecretKeySpec(key("fields-" + KEY_NUMBER, () -> randomBytes(32)), "AES");
    }

    /** 256 random bits, safe in a URL. */
    public static String token() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(randomBytes(32));
    }

    public static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /**
     * The named key, generated on first use. The database remembers its fingerprint, and a key that is then missing or
     * different is refused: a new one would split the data between two keys.
     */
    public final byte[] key(String name, Supplier<byte[]> generator) {
        Path file = folder.resolve(name + ".key");
        if (!Files.exists(file) && fingerprint(name).isPresent()) {
            throw wrongKey(file, "is missing");
        }
        byte[] key = readOrCreate(file, name, generator);
        String fingerprint = Hashes.sha256(key);
        jdbc.sql("insert into key_fingerprint values (?, ?) on conflict do nothing")
                .params(name, fingerprint)
                .update();
        if (!fingerprint(name).orElseThrow().equals(fingerprint)) {
            throw wrongKey(file, "is another one");
        }
        return key;
    }

    private Optional<String> fingerprint(String name) {
        return jdbc.sql("select sha256 from key_fingerprint where name = ?")
                .param(name)
                .query(String.class)
                .optional();
    }

    private static Refusal wrongKey(Path file, String fault) {
        return Refusal.invalid(
                file.toString(),
                "The database was written with a key, and this file " + fault
                        + ". Use the original data folder, or copy its keys folder here.");
    }

    /** A key file appears whole or not at all, and only its owner reads it. */
    private byte[] readOrCreate(Path file, String name, Supplier<byte[]> generator) {
        try {
            if (!Files.exists(file)) {
                Path draft = Files.createTempFile(Files.createDirectories(folder), name, ".tmp");
                try {
                    Files.write(draft, generator.get(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                    Files.createLink(file, draft);
                    try (FileChannel directory = FileChannel.open(folder)) {
                        directory.force(true);
                    }
                } catch (FileAlreadyExistsException anotherNodeWon) {
                    return Files.readAllBytes(file);
                } finally {
                    Files.delete(draft);
                }
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot keep the key " + file, e);
        }
    }

    /**
     * Gives the key's number, a nonce and the ciphertext.
     *
     * @param owner what the value belongs to, such as a row's id: a value moved to another owner will not decrypt
     */
    public byte[] encrypt(String text, String owner) {
        byte[] nonce = randomBytes(NONCE_BYTES);
        byte[] sealed = crypt(Cipher.ENCRYPT_MODE, nonce, owner, text.getBytes(StandardCharsets.UTF_8));
        return ByteBuffer.allocate(1 + NONCE_BYTES + sealed.length)
                .put(KEY_NUMBER)
                .put(nonce)
                .put(sealed)
                .array();
    }

    public String decrypt(byte[] stored, String owner) {
        byte[] nonce = Arrays.copyOfRange(stored, 1, 1 + NONCE_BYTES);
        byte[] sealed = Arrays.copyOfRange(stored, 1 + NONCE_BYTES, stored.length);
        return new String(crypt(Cipher.DECRYPT_MODE, nonce, owner, sealed), StandardCharsets.UTF_8);
    }

    private byte[] crypt(int mode, byte[] nonce, String owner, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, fieldKey, new GCMParameterSpec(128, nonce));
            cipher.updateAAD(owner.getBytes(StandardCharsets.UTF_8));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A stored value does not match the key in " + folder, e);
        }
    }
}
