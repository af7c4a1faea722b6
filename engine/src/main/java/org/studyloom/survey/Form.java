package org.studyloom.survey;

import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Refusal;

/**
 * Which survey, and which version of it, is being transpiled.
 *
 * @param versionId null outside a study
 */
public record Form(String code, int version, @Nullable UUID versionId) {
    private static final Pattern CODE = Pattern.compile("[a-z][a-z0-9_]{0,39}");

    public Form {
        if (!CODE.matcher(code).matches()) {
            throw Refusal.invalid(
                    "code", "A code is up to 40 lower-case letters, digits and underscores, and starts with a letter.");
        }
    }

    String oid() {
        return "F." + code;
    }

    String trialId(String page) {
        return oid() + ":" + version + ":" + page;
    }

    /** Plain ASCII. A name that had to be changed gets a piece of its hash, so that no two share an OID. */
    String oidOf(String prefix, String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_.-]+", "_");
        plain = plain.substring(0, Math.min(plain.length(), 45));
        return prefix + "." + code + "."
                + (plain.equals(name) ? name : plain + "_" + Hashes.sha256(name).substring(0, 8));
    }
}
