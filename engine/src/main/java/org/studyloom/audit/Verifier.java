package org.studyloom.audit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Finding;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;

/** Checks an export line by line, in constant memory, and stops at the first fault. */
final class Verifier {
    private static final String NOT_AN_EXPORT =
            "This does not begin like an export of Studyloom's audit trail. Its first line may have been removed.";

    private final @Nullable Signer trusted;
    private final Lines lines = new Lines();
    private JsonNode header = MissingNode.getInstance();
    private @Nullable Signer signer;
    private Link anchor = Link.ORIGIN;
    private Link head = Link.ORIGIN;
    private long vouchedFor;
    private long withheld;
    private long checkpoints;
    private int row;
    private boolean ended;
    private @Nullable Finding fault;
    private @Nullable Long firstBadEntry;

    /** @param trusted without it, the key in the file is taken at its word */
    Verifier(@Nullable Signer trusted) {
        this.trusted = trusted;
    }

    void accept(String line) {
        row++;
        if (failed() || line.isBlank()) {
            return;
        }
        if (ended) {
            fail(null, "Something was added after the signed last line.");
        } else if (signer == null || !takeUntouchedEntry(line)) {
            parse(line);
        }
    }

    boolean failed() {
        return fault != null;
    }

    long verifiedTo() {
        return vouchedFor;
    }

    /** For when no more entries are to come just now. */
    void requireAllVouchedFor() {
        if (vouchedFor < head.seq()) {
            fail(vouchedFor + 1, "No signed checkpoint vouches for " + stretch(head.seq()) + ".");
        }
    }

    void refuseLine(String message) {
        row++;
        fail(signer == null ? null : head.seq() + 1, message);
    }

    /** For when the file has been read to its end. */
    Verdict finish() {
        if (signer == null) {
            fail(null, "The file is empty.");
        } else if (!ended) {
            fail(head.seq() + 1, "The file is cut after entry " + head.seq() + ": its signed last line is missing.");
        }
        return soFar();
    }

    Verdict soFar() {
        String fingerprint = signer == null ? null : signer.fingerprint();
        List<Finding> warnings = failed() || trusted != null
                ? List.of()
                : List.of(Finding.of("The signer is unverified. The file is signed by the key with the fingerprint "
                        + fingerprint + ". Compare that with the server's, or give its public key with --key."));
        return new Verdict(
                !failed(),
                head.seq(),
                withheld,
                checkpoints,
                firstBadEntry,
                header.path("covers").textValue(),
                header.path("exported_at").textValue(),
                fingerprint,
                trusted != null && !failed(),
                fault == null ? List.of() : List.of(fault),
                warnings);
    }

    /** Nearly every line is an entry exactly as it was written, which needs no parsing. */
    private boolean takeUntouchedEntry(String line) {
        int end = line.lastIndexOf(Lines.ENTRY_HASH);
        if (!line.startsWith(Lines.ENTRY_START) || end < Lines.ENTRY_START.length()) {
            return false;
        }
        String body = line.substring(Lines.ENTRY_START.length(), end);
        Link next = head.next(Hashes.sha256(body));
        if (!line.equals(Lines.entry(next, body))) {
            return false;
        }
        advance(next);
        lines.add(line);
        return true;
    }

    private void parse(String line) {
        JsonNode json;
        String canonical;
        try {
            json = Json.FILES.readTree(line);
            canonical = Json.canonical(json);
        } catch (JsonProcessingException | UncheckedIOException notJson) {
            json = MissingNode.getInstance();
            canonical = "";
        }
        if (signer == null) {
            begin(json);
        } else {
            switch (json.path("type").asText()) {
                case "entry" -> entry(json, Hashes.sha256(canonical(json.path("entry"))));
                case "withheld" -> {
                    entry(json, json.path("entry_sha256").asText());
                    withheld += failed() ? 0 : 1;
                }
                case "checkpoint" -> checkpoint(json);
                case "end" -> end(json);
                default -> fail(head.seq() + 1, "The line after entry " + head.seq() + " is damaged, cut or inserted.");
            }
        }
        lines.add(canonical);
    }

    private void begin(JsonNode json) {
        if (!json.path("format").asText().equals(Lines.FORMAT)) {
            fail(null, NOT_AN_EXPORT);
            return;
        }
        Signer named;
        try {
            named = new Signer(
                    Base64.getDecoder().decode(json.path("public_key").asText()));
        } catch (GeneralSecurityException | IllegalArgumentException damaged) {
            fail(null, "The public key in the first line is damaged.");
            return;
        }
        signer = named;
        header = json;
        anchor = link(json.path("anchor"));
        if (trusted != null && !trusted.fingerprint().equals(named.fingerprint())) {
            fail(
                    null,
                    "The file is signed by the key " + named.fingerprint() + ", and not by the key given, "
                            + trusted.fingerprint() + ".");
        }
    }

    private void entry(JsonNode json, String entrySha256) {
        Link stated = link(json);
        Link next = head.next(entrySha256);
        if (stated.seq() > next.seq()) {
            fail(
                    next.seq(),
                    "Entry " + next.seq() + " was removed or moved: entry " + stated.seq() + " is in its place.");
        } else if (stated.seq() < next.seq()) {
            fail(next.seq(), "A line was inserted or repeated where entry " + next.seq() + " belongs.");
        } else if (!stated.equals(next)) {
            fail(next.seq(), "Entry " + next.seq() + " was edited or inserted: it does not match its hash.");
        } else {
            advance(next);
        }
    }

    private void advance(Link next) {
        if (next.seq() == anchor.seq() && !next.equals(anchor)) {
            fail(
                    vouchedFor + 1,
                    "The chain was rewritten at or before entry " + next.seq()
                            + ": the server had noted another hash for it.");
        }
        head = next;
    }

    private void checkpoint(JsonNode json) {
        Link signed = link(json.path("signed"));
        long after = json.path("signed").path("after").asLong(-1);
        if (!isSigned(json)) {
            fail(vouchedFor + 1, "The checkpoint after entry " + head.seq() + " does not bear the key's signature.");
        } else if (signed.seq() > head.seq()) {
            fail(head.seq() + 1, "Entry " + (head.seq() + 1) + " was removed or moved: a checkpoint vouches for it.");
        } else if (after != vouchedFor) {
            fail(vouchedFor + 1, "A checkpoint was removed, moved or repeated after entry " + vouchedFor + ".");
        } else if (!signed.equals(head)) {
            fail(
                    vouchedFor + 1,
                    "The chain was recomputed without the key: the checkpoint does not match " + stretch(head.seq())
                            + ".");
        } else {
            vouchedFor = head.seq();
            checkpoints++;
        }
    }

    private void end(JsonNode json) {
        Link signed = link(json.path("signed"));
        ended = true;
        if (!isSigned(json)) {
            fail(null, "The last line does not bear the key's signature.");
        } else if (Math.max(signed.seq(), anchor.seq()) > head.seq()) {
            fail(
                    head.seq() + 1,
                    "The trail is cut after entry " + head.seq() + ": it had reached entry "
                            + Math.max(signed.seq(), anchor.seq()) + ".");
        }
        requireAllVouchedFor();
        if (!json.path("signed").path("lines_sha256").asText().equals(lines.sha256()) || json.size() != 3) {
            fail(null, "The file is not as it was exported: its lines do not match the signed last line.");
        }
    }

    private boolean isSigned(JsonNode json) {
        return signer != null
                && signer.signed(
                        canonical(json.path("signed")), json.path("signature").asText());
    }

    private String stretch(long last) {
        return vouchedFor + 1 == last ? "entry " + last : "entries " + (vouchedFor + 1) + " to " + last;
    }

    private void fail(@Nullable Long entry, String message) {
        if (fault == null) {
            fault = Finding.atCell(Math.max(row, 1), null, message);
            firstBadEntry = entry;
        }
    }

    private static String canonical(JsonNode object) {
        return object.isObject() ? Json.canonical(object) : "";
    }

    private static Link link(JsonNode json) {
        return new Link(json.path("seq").asLong(), json.path("hash").asText());
    }
}
