package org.studyloom.studypackage;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;
import org.studyloom.release.ChangeSize;
import org.studyloom.release.Release;
import org.studyloom.release.Releases;

/**
 * What designers said of a version, from which its semantic version follows.
 *
 * @param deprecated the reason, if it is
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record ReleaseNote(
        @Nullable ChangeSize change,
        @Nullable String notes,
        @Nullable String deprecated) {
    private static final int MAX_LENGTH = 4000;

    /** Null if nothing was said. */
    static @Nullable ReleaseNote of(Releases releases, @Nullable UUID versionId) {
        if (versionId == null) {
            return null;
        }
        String deprecated =
                releases.deprecation(versionId).map(Release.Deprecation::reason).orElse(null);
        return releases.noteOn(versionId)
                .map(note -> new ReleaseNote(note.change(), note.notes(), deprecated))
                .orElse(deprecated == null ? null : new ReleaseNote(null, null, deprecated));
    }

    ReleaseNote checked() {
        return new ReleaseNote(change, text("release.notes", notes), text("release.deprecated", deprecated));
    }

    void putOn(Releases releases, UUID versionId) {
        if (change != null || notes != null) {
            releases.note(
                    versionId,
                    Objects.requireNonNullElse(change, ChangeSize.MINOR),
                    Objects.requireNonNullElse(notes, ""));
        }
        if (deprecated != null) {
            releases.deprecate(versionId, deprecated);
        }
    }

    private static @Nullable String text(String path, @Nullable String given) {
        return given == null || given.isBlank() ? null : Refusal.requiredText(path, given, MAX_LENGTH);
    }
}
