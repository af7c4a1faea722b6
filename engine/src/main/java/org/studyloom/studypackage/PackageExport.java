package org.studyloom.studypackage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.release.Releases;
import org.studyloom.study.SiteForm;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;
import org.studyloom.study.StudyForm;
import org.studyloom.studypackage.DesignPart.Piece;

/** Lays a study's published design out as files. The same design always gives the same bytes. */
@Service
class PackageExport {
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** Keeps git from changing line endings, which would make a file a new version. */
    private static final String GIT_ATTRIBUTES = "* -text\n";

    private final List<DesignPart> parts;
    private final Studies studies;
    private final Releases releases;

    record Packed(Manifest.Entry entry, Piece piece) {}

    record Design(Manifest manifest, List<Packed> files) {
        void writeZip(OutputStream out) throws IOException {
            ZipOutputStream zip = new ZipOutputStream(out);
            put(zip, Manifest.FILE, PackageJson.write(manifest));
            put(zip, ".gitattributes", GIT_ATTRIBUTES.getBytes(StandardCharsets.UTF_8));
            for (Packed file : files) {
                put(zip, file.entry().file(), file.piece().content().get());
            }
            zip.finish();
        }

        private static void put(ZipOutputStream zip, String path, byte[] content) throws IOException {
            ZipEntry entry = new ZipEntry(path);
            entry.setTimeLocal(NO_DATE);
            zip.putNextEntry(entry);
            zip.write(content);
        }
    }

    private record Found(DesignPart.Kind kind, Piece piece) {}

    PackageExport(List<DesignPart> parts, Studies studies, Releases releases) {
        this.parts = parts;
        this.studies = studies;
        this.releases = releases;
    }

    /** As of one moment. Large files are fetched only when asked for, which is safe since they never change. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    Design of(UUID studyId) {
        Study study = studies.get(studyId);
        List<Found> found = parts.stream()
                .sorted(Comparator.comparing(part -> part.kind().name()))
                .flatMap(part -> part.export(studyId).stream().map(piece -> new Found(part.kind(), piece)))
                .sorted(Comparator.comparing(each -> each.piece().order()))
                .toList();
        Set<String> taken = new HashSet<>();
        List<Packed> files = new ArrayList<>();
        for (Found each : found) {
            Piece piece = each.piece();
            files.add(new Packed(
                    new Manifest.Entry(
                            each.kind().name(),
                            piece.code(),
                            path(each.kind(), piece, taken),
                            piece.earlier(),
                            piece.published().sha256(),
                            piece.settings().isEmpty() ? null : piece.settings(),
                            ReleaseNote.of(releases, piece.published().id())),
                    piece));
        }
        Manifest manifest = new Manifest(
                Manifest.FORMAT,
                new StudyForm(
                        study.code(), study.name(), study.arms(), study.languages(), study.adherenceThresholdPercent()),
                studies.sites(studyId).stream()
                        .map(site -> new SiteForm(
                                site.code(), site.name(), site.zone().getId()))
                        .toList(),
                files.stream().map(Packed::entry).toList());
        return new Design(manifest, files);
    }

    /** A name that every file system takes, and that none confuses with another by its case. */
    static String plain(String name) {
        return name.replaceAll("[^A-Za-z0-9_.-]|^\\.", "_")
                .replaceFirst("(?i)^(?=(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$))", "_");
    }

    private static String path(DesignPart.Kind kind, Piece piece, Set<String> taken) {
        String code = piece.code();
        String extension = piece.extension();
        String stem = (piece.earlier() ? "earlier/" : "")
                + (kind.folder().isEmpty() ? "" : kind.folder() + "/")
                + plain(
                        code.toLowerCase(Locale.ROOT).endsWith(extension)
                                ? code.substring(0, code.length() - extension.length())
                                : code);
        for (int number = 1; ; number++) {
            String path = stem + (number > 1 || piece.earlier() ? "." + number : "") + extension;
            if (taken.add(path.toLowerCase(Locale.ROOT))) {
                return path;
            }
        }
    }
}
