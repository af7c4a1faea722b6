package org.studyloom.backup;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.SecureRandom;
import org.bouncycastle.bcpg.AEADAlgorithmTags;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.bcpg.SymmetricEncIntegrityPacket;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyEncSessionPacket;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.PGPPBEEncryptedData;
import org.bouncycastle.openpgp.bc.BcPGPObjectFactory;
import org.bouncycastle.openpgp.operator.bc.BcPBEDataDecryptorFactory;
import org.bouncycastle.openpgp.operator.bc.BcPBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPGPDataEncryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;

/**
 * The encryption around a backup: an OpenPGP message (RFC 9580) under a passphrase, with Argon2id and AES-256-OCB. Each
 * chunk is authenticated before any of it is handed on.
 */
final class Envelope {
    /** As powers of two: of KiB for Argon2's memory, and of bytes for a chunk. */
    private static final int MEMORY = 16;

    private static final int CHUNK = 16;
    private static final int PASSES = 3;
    private static final int LANES = 4;

    private final char[] passphrase;
    private final int memory;

    interface Writing {
        void to(OutputStream plain) throws IOException;
    }

    interface Reading<T> {
        T from(InputStream plain) throws IOException;
    }

    /** The file is at fault, and not the reader of what it holds. */
    static final class Unreadable extends IOException {
        Unreadable(String message) {
            super(message);
        }

        static Unreadable damaged() {
            return new Unreadable("This backup is damaged: it has been cut short or altered.");
        }
    }

    Envelope(String passphrase) {
        this(passphrase, MEMORY);
    }

    Envelope(String passphrase, int memory) {
        this.passphrase = passphrase.toCharArray();
        this.memory = memory;
    }

    /** If the writing fails, the message gets no final tag and so cannot pass for a whole one. */
    void seal(OutputStream out, Writing content) throws IOException {
        SecureRandom random = new SecureRandom();
        PGPEncryptedDataGenerator encrypted =
                new PGPEncryptedDataGenerator(new BcPGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256)
                        .setWithAEAD(AEADAlgorithmTags.OCB, CHUNK)
                        .setUseV6AEAD()
                        .setSecureRandom(random));
        encrypted.addMethod(
                new BcPBEKeyEncryptionMethodGenerator(passphrase, new S2K.Argon2Params(PASSES, LANES, memory, random))
                        .setSecureRandom(random));
        PGPLiteralDataGenerator literal = new PGPLiteralDataGenerator();
        try {
            OutputStream cipher = encrypted.open(out, new byte[1 << CHUNK]);
            content.to(literal.open(cipher, PGPLiteralData.BINARY, "", PGPLiteralData.NOW, new byte[1 << CHUNK]));
        } catch (PGPException e) {
            throw new IOException(e);
        }
        literal.close();
        encrypted.close();
    }

    /** Returns only once the whole message, to the file's last byte, has proved intact. */
    <T> T open(InputStream in, Reading<T> content) throws IOException {
        InputStream decrypted = new Checked(unlock(in));
        InputStream plain = new Checked(literal(decrypted));
        T result = content.from(plain);
        plain.transferTo(OutputStream.nullOutputStream());
        if (decrypted.read() != -1 || in.read() != -1) {
            throw Unreadable.damaged();
        }
        return result;
    }

    private InputStream unlock(InputStream in) throws Unreadable {
        PGPPBEEncryptedData message = message(in);
        try {
            return message.getDataStream(new BoundedKeys(passphrase));
        } catch (PGPException | RuntimeException e) {
            // Only the key's own packet can fail without an IOException beneath.
            throw e.getCause() instanceof IOException
                    ? Unreadable.damaged()
                    : new Unreadable("The passphrase is wrong, or the beginning of the backup is damaged.");
        }
    }

    private static PGPPBEEncryptedData message(InputStream in) throws Unreadable {
        Unreadable foreign = new Unreadable("This is not a Studyloom backup, or its beginning is damaged.");
        try {
            if (new BcPGPObjectFactory(in).nextObject() instanceof PGPEncryptedDataList list
                    && list.size() == 1
                    && list.get(0) instanceof PGPPBEEncryptedData message
                    && message.getVersion() == SymmetricKeyEncSessionPacket.VERSION_6
                    && message.getEncData() instanceof SymmetricEncIntegrityPacket data
                    && data.getVersion() == SymmetricEncIntegrityPacket.VERSION_2
                    && data.getChunkSize() == CHUNK - 6) {
                return message;
            }
        } catch (IOException | RuntimeException e) {
            foreign.initCause(e);
        }
        throw foreign;
    }

    private static InputStream literal(InputStream decrypted) throws IOException {
        if (new BcPGPObjectFactory(decrypted).nextObject() instanceof PGPLiteralData literal) {
            return literal.getInputStream();
        }
        throw Unreadable.damaged();
    }

    /** The header is read before it can be authenticated, and one changed byte in it could ask for terabytes. */
    private static final class BoundedKeys extends BcPBEDataDecryptorFactory {
        BoundedKeys(char[] passphrase) {
            super(passphrase, new BcPGPDigestCalculatorProvider());
        }

        @Override
        public byte[] makeKeyFromPassPhrase(int algorithm, S2K cost) throws PGPException {
            if (cost.getType() != S2K.ARGON_2 || cost.getMemorySizeExponent() > MEMORY || cost.getPasses() > PASSES) {
                throw new PGPException("The key costs more than any backup's");
            }
            return super.makeKeyFromPassPhrase(algorithm, cost);
        }
    }

    /** Gives the library's many ways of failing one meaning. */
    private static final class Checked extends FilterInputStream {
        Checked(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return in.read(buffer, offset, length);
            } catch (IOException | RuntimeException e) {
                throw Unreadable.damaged();
            }
        }

        /** The envelope has yet to read to the end. */
        @Override
        public void close() {}
    }
}
