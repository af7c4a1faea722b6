package org.studyloom.notification;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;

/** How each channel has fared lately, over all studies. */
@Service
public class ChannelHealth {
    private static final Duration LATELY = Duration.ofDays(7);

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

    ChannelHealth(JdbcClient jdbc, Mail mail, TwilioSettings twilio, Clock clock) {
        this.jdbc = jdbc;
        this.mail = mail;
        this.twilio = twilio;
        this.clock = clock;
    }

    public List<Status> all() {
        return Arrays.stream(Channel.values()).map(this::of).toList();
    }

    private Status of(Channel channel) {
        boolean configured = switch (channel) {
            case EMAIL -> mail.isConfigured();
            case SMS -> !twilio.accountSid().isEmpty();
            case PUSH -> true;
        };
        return jdbc.sql("""
                        select count(*) filter (where status in ('sent', 'delivered')) as sent,
                            count(*) filter (where status = 'queued') as waiting,
                            count(*) filter (where status = 'queued' and attempts > 0 and note is not null) as retrying,
                            count(*) filter (where status = 'failed') as failed,
                            max(sent_at) as last_sent_at,
                            (array_agg(note order by number desc) filter (
                                where note is not null and (status = 'failed' or status = 'queued' and attempts > 0)))[1] as last_fault
                        from message where channel = ? and queued_at >= ?
                        """)
                .params(Words.of(channel), Sql.time(clock.instant().minus(LATELY)))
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
