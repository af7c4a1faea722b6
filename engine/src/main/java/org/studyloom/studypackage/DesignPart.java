package org.studyloom.studypackage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.studyloom.access.Permission;
import org.studyloom.platform.UserFile;

/** One kind of file in a study package. */
public interface DesignPart {
    /**
     * @param name as {@code study.json} has it
     * @param folder where the files go; empty for a kind of which a study has one
     * @param needs what whoever imports one must hold
     */
    record Kind(String name, String folder, int maxMegabytes, Nature nature, Permission needs) {
        public Kind(String name, String folder, int maxMegabytes, Nature nature) {
            this(name, folder, maxMegabytes, nature, Permission.DESIGN);
        }
    }

    enum Nature {
        /** The same file always means the same. */
        SELF_CONTAINED,
        /** It takes in other files as they are at publishing, so it follows when one of those changes. */
        COMPOSED,
        /** Composed, and no hash depends on its earlier versions. One that no longer fits the study can be left out. */
        OUTERMOST
    }

    /**
     * A published version, on its way out.
     *
     * @param extension with its dot
     * @param order from the sequence {@code publication_order}; 0 if it is independent of all others
     * @param earlier whether a later version has taken its place
     */
    record Piece(
            Published published,
            String code,
            String extension,
            Supplier<byte[]> content,
            ObjectNode settings,
            long order,
            boolean earlier) {}

    /** @param id null for a kind whose versions have none */
    record Published(@Nullable UUID id, @Nullable String sha256) {}

    Kind kind();

    /** Those that share an order keep the one that they are given in. */
    List<Piece> export(UUID studyId);

    /**
     * Runs inside the import's transaction. What is already the latest version should stay that.
     *
     * @param settings what {@link #export} gave with the file, or whatever a user has made of that
     */
    Published publish(UUID studyId, String code, UserFile file, JsonNode settings);
}
