package org.studyloom.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.participant.Participant;
import org.studyloom.schedule.Adherence;
import org.studyloom.scoring.Standing;
import org.studyloom.session.InstrumentScores;
import org.studyloom.session.SessionFlag;
import org.studyloom.signature.RecordSignature;

/**
 * What the PDF shows, and the JSON is.
 *
 * @param sessions those that count, oldest first, or the one that was asked for
 * @param sessionsLeftOut how many more there are that do not count
 * @param instrumentsWithheld whether its reader may not have some of the study's instruments
 */
record Report(
        Instant generatedAt,
        String generatedBy,
        String study,
        String studyCode,
        Person participant,
        Adherence adherence,
        List<Visit> sessions,
        int sessionsLeftOut,
        boolean instrumentsWithheld,
        List<Signed> signatures) {

    record Person(
            String code,
            String site,
            @Nullable String arm,
            Participant.Status status,
            ZoneId timezone,
            Instant enrolledAt) {}

    record Visit(
            UUID sessionId,
            @Nullable String visit,
            String name,
            LocalDate localDate,
            @Nullable Instant finishedAt,
            String language,
            boolean counts,
            List<QualityFlag> flags,
            List<Instrument> instruments,
            Provenance provenance) {}

    record QualityFlag(SessionFlag flag, String meaning) {}

    /** @param identity tells apart the instruments that two batteries run under one key */
    record Instrument(
            String key,
            @JsonIgnore String identity,
            String name,
            InstrumentScores.Outcome outcome,
            @Nullable String scorer,
            List<Result> scores) {}

    /**
     * @param reason why there is no value
     * @param meaning the name of the band, if the value is a band's number
     * @param standing null unless the study has norms for it
     */
    record Result(
            String name,
            String label,
            String unit,
            boolean primary,
            boolean lowerIsBetter,
            @Nullable Double value,
            @Nullable String reason,
            @Nullable String meaning,
            @Nullable Standing standing) {}

    record Provenance(
            @Nullable String battery,
            @Nullable Integer batteryVersion,
            @Nullable String batterySha256,
            @Nullable String eventsSha256) {}

    record Signed(
            String record,
            String recordSha256,
            String signer,
            String meaning,
            boolean countersignature,
            Instant signedAt,
            RecordSignature.SignatureState state) {}
}
