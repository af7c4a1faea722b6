package org.studyloom.studypackage;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.study.SiteForm;
import org.studyloom.study.StudyForm;

/**
 * A package's {@code study.json}.
 *
 * @param contents in the order of publishing
 */
record Manifest(Integer format, StudyForm study, List<SiteForm> sites, List<Entry> contents) {
    static final String FILE = "study.json";
    static final int FORMAT = 1;
    static final int MAX_MEGABYTES = 5;

    /**
     * @param code left out, it is the file's name up to the first dot
     * @param earlier it is here only so that later versions get their numbers
     * @param sha256 what it was published under when it was exported
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Entry(
            String kind,
            @Nullable String code,
            String file,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean earlier,
            @Nullable String sha256,
            @Nullable ObjectNode settings,
            @Nullable ReleaseNote release) {
        String name() {
            return code != null ? code : file.replaceFirst("(?s).*/", "").replaceFirst("(?s)\\..*", "");
        }

        ObjectNode settingsOrNone() {
            return settings == null ? PackageJson.settings() : settings;
        }
    }

    Manifest {
        sites = Objects.requireNonNullElse(sites, List.of());
    }

    static Manifest read(byte[] file, Set<String> kinds) {
        JsonNode document = Json.parse(file);
        if (document.path("format").asInt() != FORMAT) {
            throw Refusal.invalid(
                    "format",
                    document.path("format").asInt() > FORMAT
                            ? "This package was made by a newer Studyloom."
                            : "This is not a study package's list of contents, which has \"format\": 1.");
        }
        Manifest manifest = PackageJson.read(document, Manifest.class);
        Refusal.required("study", manifest.study);
        manifest.sites.forEach(site -> Refusal.required("sites", site));
        Set<String> files = new HashSet<>();
        for (int i = 0; i < Refusal.required("contents", manifest.contents).size(); i++) {
            String at = "contents[" + i + "]";
            Entry entry = Refusal.required(at, manifest.contents.get(i));
            if (!kinds.contains(Refusal.required(at + ".kind", entry.kind))) {
                throw Refusal.invalid(at + ".kind", "Use one of: " + String.join(", ", new TreeSet<>(kinds)) + ".");
            }
            if (PackageArchive.escapes(Refusal.requiredText(at + ".file", entry.file, 500))) {
                throw Refusal.invalid(at + ".file", "The path \"" + entry.file + "\" leads out of the package.");
            }
            if (!files.add(entry.file)) {
                throw Refusal.invalid(at + ".file", "\"" + entry.file + "\" is listed twice.");
            }
            Refusal.requiredText(at + ".code", entry.name(), 200);
        }
        return manifest;
    }
}
