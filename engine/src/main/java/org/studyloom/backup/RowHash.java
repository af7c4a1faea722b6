package org.studyloom.backup;

import java.io.OutputStream;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.List;
import org.studyloom.platform.Hashes;

/**
 * Hashes a table from the lines of its {@code COPY}: the sum of their SHA-256, modulo 2^256. The order of rows does not
 * count, so the database need not sort them.
 */
final class RowHash extends OutputStream {
    private static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(256);

    private final MessageDigest line = Hashes.start();
    private BigInteger sum = BigInteger.ZERO;
    private long rows;

    @Override
    public void write(int one) {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        int from = offset;
        for (int at = offset; at < offset + length; at++) {
            if (bytes[at] == '\n') {
                line.update(bytes, from, at - from);
                sum = sum.add(new BigInteger(1, line.digest()));
                rows++;
                from = at + 1;
            }
        }
        line.update(bytes, from, offset + length - from);
    }

    Contents.Table of(String table, List<String> columns) {
        return new Contents.Table(table, columns, rows, "%064x".formatted(sum.mod(MODULUS)));
    }
}
