package org.studyloom.platform;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Encrypts fields with AES-GCM. Each participant has a data key of their own, and everything else shares one. The data
 * keys are stored wrapped by a master key, which is a file. So a rotation reaches every field without knowing its
 * table, and destroying a participant's keys erases their values even from tables that are append-only.
 */
@Component
public class Secrets {
    /** What a value reads as once its key has been destroyed. */
    public static final String ERASED = "[erased]";

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final UUID SHARED = new UUID(0, 0);
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;

    private final KeyFiles files;
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Map<Integer, byte[]> masters = new ConcurrentHashMap<>();

    /** Participants' keys are never cached: another node may destroy them. */
    private final Map<Long, byte[]> sharedKeys = new ConcurrentHashMap<>();

    private record WrappedKey(long id, UUID holder, int master, byte[] wrapped) {}

    /** @param number of the master key now in force, which is in {@code keys/fields-NUMBER.key} */
    public record Rotation(int previous, int number, int dataKeys) {}

    Secrets(Settings settings, JdbcClient jdbc, Transactions transactions) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        files = new KeyFiles(settings.dataDir(), jdbc);
        files.obtain(masterName(masterNumber()), () -> randomBytes(KEY_BYTES));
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
    public byte[] key(String name, Supplier<byte[]> generator) {
        return files.obtain(name, generator);
    }

    /**
     * For a value that is about no participant. Gives the data key's id, a nonce and the ciphertext.
     *
     * @param owner what the value belongs to, such as a row's id: a value moved to another owner will not decrypt
     */
    public byte[] encrypt(String text, String owner) {
        return encryptFor(null, text, owner);
    }

    /** Under the participant's own key, if there is a participant, so that {@link #destroyKeysOf} erases it. */
    public byte[] encryptFor(@Nullable UUID participantId, String text, String owner) {
        UUID holder = Objects.requireNonNullElse(participantId, SHARED);
        WrappedKey key = currentKey(holder).orElseGet(() -> transactions.retrying(() -> addKey(holder)));
        byte[] sealed = seal(unwrap(key), owner, text.getBytes(StandardCharsets.UTF_8));
        return ByteBuffer.allocate(Long.BYTES + sealed.length)
                .putLong(key.id())
                .put(sealed)
                .array();
    }

    /** The text, or {@link #ERASED}. It may query the database, so call it after a query and not in its row mapper. */
    public String decrypt(byte[] stored, String owner) {
        return reveal(stored, owner).orElse(ERASED);
    }

    /** Empty if the value has been erased. */
    public Optional<String> reveal(byte[] stored, String owner) {
        long id = ByteBuffer.wrap(stored).getLong();
        return Optional.ofNullable(sharedKeys.get(id))
                .or(() -> keys("id = ?", id).stream().findFirst().map(this::unwrap))
                .map(key -> open(key, owner, Arrays.copyOfRange(stored, Long.BYTES, stored.length)))
                .map(text -> new String(text, StandardCharsets.UTF_8));
    }

    /** Makes all that was encrypted for the participant unreadable for good. Later values get a new key. */
    public void destroyKeysOf(UUID participantId) {
        jdbc.sql("delete from data_key where holder = ?").param(participantId).update();
    }

    /** The number of the master key in force. */
    public final int masterNumber() {
        return jdbc.sql("select number from master_key").query(Integer.class).single();
    }

    /**
     * Wraps every data key with a new master key, after which the old one opens nothing in this database. Values written
     * from now on get new data keys, so an old key together with an old backup does not open them either.
     */
    public Rotation rotate() {
        return transactions.retrying(() -> {
            jdbc.sql("select pg_advisory_xact_lock(hashtext('master_key'))").query(row -> {});
            int previous = masterNumber();
            int number = previous + 1;
            // After a restore the folder may hold later keys, which may be the very ones that were lost.
            while (files.exists(masterName(number))) {
                number++;
            }
            byte[] master = files.obtain(masterName(number), () -> randomBytes(KEY_BYTES));
            List<WrappedKey> all = keys("true");
            for (WrappedKey key : all) {
                jdbc.sql("update data_key set master = ?, wrapped = ? where id = ?")
                        .params(number, seal(master, key.holder().toString(), unwrap(key)), key.id())
                        .update();
            }
            jdbc.sql("update master_key set number = ?").param(number).update();
            return new Rotation(previous, number, all.size());
        });
    }

    private Optional<WrappedKey> currentKey(UUID holder) {
        return keys("holder = ? and made_under = (select number from master_key) order by id limit 1", holder).stream()
                .findFirst();
    }

    /** Two writers may each add one, and both are good. The lock only keeps a rotation from missing them. */
    private WrappedKey addKey(UUID holder) {
        jdbc.sql("select pg_advisory_xact_lock_shared(hashtext('master_key'))").query(row -> {});
        int master = masterNumber();
        byte[] wrapped = seal(master(master), holder.toString(), randomBytes(KEY_BYTES));
        long id = jdbc.sql(
                        "insert into data_key (holder, made_under, master, wrapped) values (?, ?, ?, ?) returning id")
                .params(holder, master, master, wrapped)
                .query(Long.class)
                .single();
        return new WrappedKey(id, holder, master, wrapped);
    }

    private List<WrappedKey> keys(String condition, Object... parameters) {
        return jdbc.sql("select * from data_key where " + condition)
                .params(parameters)
                .query((row, number) -> new WrappedKey(
                        row.getLong("id"), Sql.id(row, "holder"), row.getInt("master"), row.getBytes("wrapped")))
                .list();
    }

    private byte[] unwrap(WrappedKey key) {
        byte[] plain = open(master(key.master()), key.holder().toString(), key.wrapped());
        if (key.holder().equals(SHARED)) {
            sharedKeys.put(key.id(), plain);
        }
        return plain;
    }

    private byte[] master(int number) {
        try {
            return masters.computeIfAbsent(number, unknown -> files.existing(masterName(number)));
        } catch (Refusal lacking) {
            // Another node has rotated the key. No caller is at fault, and this one goes on once it has the file.
            throw new Outage("This node lacks the key keys/" + masterName(number)
                    + ".key, or has another by that name. Copy it from the node that rotated the key.");
        }
    }

    private static String masterName(int number) {
        return "fields-" + number;
    }

    private static byte[] seal(byte[] key, String owner, byte[] plain) {
        byte[] nonce = randomBytes(NONCE_BYTES);
        byte[] sealed = crypt(Cipher.ENCRYPT_MODE, key, nonce, owner, plain);
        return ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                .put(nonce)
                .put(sealed)
                .array();
    }

    private static byte[] open(byte[] key, String owner, byte[] stored) {
        byte[] sealed = Arrays.copyOfRange(stored, NONCE_BYTES, stored.length);
        return crypt(Cipher.DECRYPT_MODE, key, Arrays.copyOf(stored, NONCE_BYTES), owner, sealed);
    }

    private static byte[] crypt(int mode, byte[] key, byte[] nonce, String owner, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, nonce));
            cipher.updateAAD(owner.getBytes(StandardCharsets.UTF_8));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A stored value does not match the key", e);
        }
    }
}
