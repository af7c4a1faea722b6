package org.studyloom.notification;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** How each channel has fared lately, over all studies. */
@Service
public class ChannelHealth {
    private static final Duration LATELY = Duration.ofDays(7);
    private static final String RECENT = " where m.channel = :channel and m.queued_at >= :since ";

    /** The note of a message in any other state may say something of its participant, such as their quiet hours. */
    private static final String FAULT =
            "case when " + Group.FAILED.sql + " or " + Group.RETRYING.sql + " then m.note end";

    private final JdbcClient jdbc;
    private final Mail mail;
    private final TwilioSettings twilio;
    private final Clock clock;

    /**
     * The counts are of the messages queued in the last seven days.
     *
     * @param retrying those among the waiting whose last attempt failed
     * @param lastFault why the newest message that failed or is being retried did; it names nobody
     */
    public record Status(
            Channel channel,
            boolean configured,
            long sent,
            long waiting,
            long retrying,
            long failed,
            @Nullable Instant lastSentAt,
            @Nullable String lastFault) {}

    /** What a channel's messages are counted by. A count and its rows share one condition on the message {@code m}. */
    public enum Group {
        SENT("m.status in ('sent', 'delivered')"),
        WAITING("m.status = 'queued'"),
        RETRYING("m.status = 'queued' and m.attempts > 0 and m.note is not null"),
        FAILED("m.status = 'failed'");

        private final String sql;

        Group(String sql) {
            this.sql = sql;
        }
    }

    /** A message without whom it is for, or what it says. */
    public record Row(
            UUID id,
            String study,
            Instant queuedAt,
            int attempts,
            @Nullable String fault) {}

    ChannelHealth(JdbcClient jdbc, Mail mail, TwilioSettings twilio, Clock clock) {
        this.jdbc = jdbc;
        this.mail = mail;
        this.twilio = twilio;
        this.clock = clock;
    }

    public List<Status> all() {
        return Arrays.stream(Channel.values()).map(this::of).toList();
    }

    /** The messages behind one of a channel's counts, newest first. */
    public Page<Row> messages(Channel channel, Group group, PageRequest page) {
        String from = " from message m join study on study.id = m.study_id" + RECENT + "and " + group.sql;
        Map<String, Object> recent = recent(channel);
        List<Row> rows = jdbc.sql("select m.id, study.name, m.queued_at, m.attempts, " + FAULT + " as fault" + from
                        + " order by m.number desc limit :limit offset :offset")
                .params(recent)
                .param("limit", page.limit())
                .param("offset", page.offset())
                .query((row, number) -> new Row(
                        Sql.id(row, "id"),
                        row.getString("name"),
                        Sql.instant(row, "queued_at"),
                        row.getInt("attempts"),
                        row.getString("fault")))
                .list();
        return page.of(
                rows,
                jdbc.sql("select count(*)" + from)
                        .params(recent)
                        .query(Long.class)
                        .single());
    }

    private Map<String, Object> recent(Channel channel) {
        return Map.of(
                "channel",
                Words.of(channel),
                "since",
                clock.instant().minus(LATELY).atOffset(ZoneOffset.UTC));
    }

    private Status of(Channel channel) {
        boolean configured = switch (channel) {
            case EMAIL -> mail.isConfigured();
            case SMS -> !twilio.accountSid().isEmpty();
            case PUSH -> true;
        };
        String counts = Arrays.stream(Group.values())
                .map(group -> "count(*) filter (where " + group.sql + ") as " + Words.of(group))
                .collect(Collectors.joining(", "));
        return jdbc.sql("select " + counts + ", max(m.sent_at) as last_sent_at,"
                        + " (array_agg(m.note order by m.number desc) filter (where " + FAULT + " is not null))[1]"
                        + " as last_fault from message m" + RECENT)
                .params(recent(channel))
                .query((row, number) -> new Status(
                        channel,
                        configured,
                        row.getLong("sent"),
                        row.getLong("waiting"),
                        row.getLong("retrying"),
                        row.getLong("failed"),
                        Sql.instantOrNull(row, "last_sent_at"),
                        row.getString("last_fault")))
                .single();
    }
}
