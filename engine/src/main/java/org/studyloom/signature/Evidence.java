package org.studyloom.signature;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The files with which someone checks a record's signatures without a server. */
final class Evidence {
    private Evidence() {}

    /** By file name. All the signatures are of one version. */
    static Map<String, byte[]> files(Map<RecordSignature, Signatures.Proof> proofs, String authority) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("authority.pem", authority.getBytes(StandardCharsets.UTF_8));
        int number = 0;
        for (Signatures.Proof proof : proofs.values()) {
            number++;
            files.putIfAbsent("record.json", proof.content().getBytes(StandardCharsets.UTF_8));
            files.put("signature-" + number + ".json", proof.statement().getBytes(StandardCharsets.UTF_8));
            files.put("signature-" + number + ".p7s", proof.cms());
        }
        return files;
    }

    static byte[] zip(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
