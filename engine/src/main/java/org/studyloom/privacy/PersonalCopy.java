package org.studyloom.privacy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;
import org.studyloom.session.SessionEvents;
import org.studyloom.study.Studies;

/** Everything that is held about one participant, decrypted, as a ZIP of JSON files. It holds no token or password. */
@Component
class PersonalCopy {
    private static final String OWN = " where participant_id = ?";
    private static final String OF_TASKS = " where task_id in (select id from staff_task" + OWN + ")";

    /** @param sealed the column that is encrypted with the row's id as its owner, if there is one */
    private record Part(
            String file,
            String about,
            String query,
            @Nullable String sealed) {
        Part(String file, String about, String query) {
            this(file, about, query, null);
        }
    }

    private record Row(ObjectNode json, byte @Nullable [] sealed) {}

    private static final List<Part> PARTS = List.of(
            new Part(
                    "consents",
                    "the consent forms that were signed",
                    "select s.*, f.version, f.content::json as form from consent_signature s"
                            + " join consent_form f on f.id = s.form_id" + OWN + " order by signed_at",
                    "name"),
            new Part("withdrawals", "withdrawals of consent", "select * from consent_withdrawal" + OWN, "reason"),
            new Part(
                    "anchors",
                    "the dates that visits count from",
                    "select * from anchor_change" + OWN + " order by id"),
            new Part("windows", "each chance to do a visit", "select * from visit_window" + OWN + " order by opens_at"),
            new Part(
                    "sessions",
                    "each attempt at a visit, with its scores",
                    "select s.*, c.instruments as scores from session s left join session_scoring c"
                            + " on (c.session_id, c.revision) = (s.id, s.revision)" + OWN + " order by started_at"),
            new Part(
                    "answers", "every version of the answers to surveys", """
                    select id, previous_id, version, session_id, step_key as survey, source, accepted, answered_at,
                           recorded_at, actor_name as recorded_by, reason,
                           (select json_object_agg(name, value_json) from response_item where response_id = r.id) as answers
                    from survey_response r""" + OWN + " order by recorded_at, version"),
            new Part(
                    "messages",
                    "the messages that were sent; their text is not kept",
                    "select channel, template, visit_name, status, note, queued_at, sent_at from message" + OWN
                            + " order by number"),
            new Part("message-preferences", "how messages may be sent", "select * from message_preference" + OWN),
            new Part(
                    "push-subscriptions",
                    "the devices that take notifications",
                    "select device_id, created_at from push_subscription" + OWN),
            new Part(
                    "devices",
                    "sign-ins",
                    "select device_id, device_label, supervised, signed_in_at, last_seen_at, revoked_at"
                            + " from participant_sign_in" + OWN + " order by signed_in_at"),
            new Part(
                    "tasks",
                    "what staff were asked to follow up",
                    "select id, kind, title, detail, raised_at, status, ended_at from staff_task" + OWN
                            + " order by raised_at"),
            new Part("queries", "questions that monitors asked about the data", "select * from data_query" + OWN),
            new Part(
                    "query-messages",
                    "what was written in those queries",
                    "select * from query_message where query_id in (select id from data_query" + OWN
                            + ") order by position",
                    "text"),
            new Part("notes", "notes and addenda", "select * from record_note" + OWN + " order by position", "note"),
            new Part(
                    "signatures",
                    "who signed the records",
                    "select r.title, r.status, s.signer_name, s.meaning, s.reason, s.signed_at, s.record_sha256"
                            + " from signature s join signature_request r on r.id = s.request_id" + OWN
                            + " order by signed_at"),
            new Part(
                    "task-notes",
                    "what staff wrote on those tasks",
                    "select * from task_note" + OF_TASKS + " order by position",
                    "text"));

    private final JdbcClient jdbc;
    private final Participants participants;
    private final Studies studies;
    private final SessionEvents events;
    private final IdentityHistory history;
    private final Secrets secrets;

    PersonalCopy(
            JdbcClient jdbc,
            Participants participants,
            Studies studies,
            SessionEvents events,
            IdentityHistory history,
            Secrets secrets) {
        this.jdbc = jdbc;
        this.participants = participants;
        this.studies = studies;
        this.events = events;
        this.history = history;
        this.secrets = secrets;
    }

    void write(Participant participant, OutputStream out) throws IOException {
        UUID id = participant.id();
        ZipOutputStream zip = new ZipOutputStream(out);
        add(zip, "README.txt", readMe(participant).getBytes(StandardCharsets.UTF_8));
        ObjectNode who = Json.MAPPER.valueToTree(participant);
        who.remove("seed");
        who.put("study", studies.get(participant.studyId()).name())
                .put("site", studies.site(participant.siteId()).name())
                .set("contact", Json.MAPPER.valueToTree(participants.contact(id)));
        addJson(zip, "participant", who);
        for (Part part : PARTS) {
            addJson(zip, part.file(), rows(part, id));
        }
        addJson(zip, "history", history.revealed(id));
        for (UUID session : ids("session", id)) {
            zip.putNextEntry(new ZipEntry("trials/" + session + ".jsonl"));
            events.forEach(session, event -> writeLine(zip, event));
        }
        addRaw(zip, "answers", "id::text", "payload", "survey_response" + OWN, id);
        addRaw(
                zip,
                "kept",
                "sha256",
                "content",
                "session_leftover where session_id in (select id from session" + OWN + ")",
                id);
        addRaw(
                zip,
                "held",
                "sha256",
                "convert_to(content, 'UTF8')",
                "held_upload where hold_id in (select id from hold" + OWN + ")",
                id);
        zip.finish();
    }

    private List<ObjectNode> rows(Part part, UUID id) {
        String sealed = part.sealed();
        List<Row> rows = jdbc.sql("select row_to_json(r), " + (sealed == null ? "null::bytea" : "r." + sealed)
                        + " from (" + part.query() + ") r")
                .param(id)
                .query((row, number) -> new Row(Json.read(row.getString(1), ObjectNode.class), row.getBytes(2)))
                .list();
        for (Row row : rows) {
            row.json().remove("participant_id");
            if (sealed != null && row.sealed() != null) {
                row.json()
                        .put(
                                sealed,
                                secrets.decrypt(
                                        row.sealed(), row.json().path("id").asText()));
            }
        }
        return rows.stream().map(Row::json).toList();
    }

    /** One at a time, since each may be megabytes. */
    private void addRaw(ZipOutputStream zip, String folder, String key, String column, String source, UUID id)
            throws IOException {
        for (String name : jdbc.sql("select distinct " + key + " from " + source)
                .param(id)
                .query(String.class)
                .list()) {
            byte[] content = jdbc.sql("select " + column + " from " + source + " and " + key + " = ? limit 1")
                    .params(id, name)
                    .query((row, number) -> row.getBytes(1))
                    .single();
            add(zip, "as-received/" + folder + "-" + name + ".json", content);
        }
    }

    private List<UUID> ids(String table, UUID participantId) {
        return jdbc.sql("select id from " + table + OWN)
                .param(participantId)
                .query(UUID.class)
                .list();
    }

    private static String readMe(Participant participant) {
        return "Everything that Studyloom holds about participant " + participant.code() + ".\n\n"
                + "participant.json: enrolment and contact details\n"
                + PARTS.stream()
                        .map(part -> part.file() + ".json: " + part.about() + "\n")
                        .collect(Collectors.joining())
                + "history.json: the audit trail, with earlier contact details and answers\n"
                + "trials/: what the device recorded in each session\n"
                + "as-received/: survey answers, and data kept or held for review, exactly as they arrived\n";
    }

    private static void addJson(ZipOutputStream zip, String name, Object content) throws IOException {
        add(zip, name + ".json", Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(content));
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content);
    }

    private static void writeLine(OutputStream out, Object value) {
        try {
            out.write((Json.write(value) + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
