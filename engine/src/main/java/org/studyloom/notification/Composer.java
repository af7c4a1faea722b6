package org.studyloom.notification;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.studyloom.link.Links;
import org.studyloom.participant.Participant;
import org.studyloom.participant.Participants;
import org.studyloom.platform.Settings;
import org.studyloom.study.Studies;
import org.studyloom.study.Study;

/** Puts a message into words, in the participant's language and zone as they are when it is sent. */
@Component
class Composer {
    private static final DateTimeFormatter WHEN =
            DateTimeFormatter.ofLocalizedDateTime(FormatStyle.FULL, FormatStyle.SHORT);

    private final Participants participants;
    private final Studies studies;
    private final Templates templates;
    private final Links links;
    private final Settings settings;

    Composer(Participants participants, Studies studies, Templates templates, Links links, Settings settings) {
        this.participants = participants;
        this.studies = studies;
        this.templates = templates;
        this.links = links;
        this.settings = settings;
    }

    Letter compose(Message message) {
        Participant participant = participants.get(message.participantId());
        Study study = studies.get(participant.studyId());
        Template template = templates.choose(study, message.template(), participant.language());
        DateTimeFormatter when = WHEN.withLocale(Locale.forLanguageTag(template.language()));
        // A push goes to a device that is signed in already. One that has been signed out must not get a new way in.
        String link = message.channel() == Channel.PUSH ? settings.url("/run/") : links.issue(participant.id());
        Map<String, String> values = Map.of(
                "study", study.name(),
                "site", studies.site(participant.siteId()).name(),
                "code", participant.code(),
                "visit", message.visitName(),
                "opens", when.format(message.opensAt().atZone(participant.zone())),
                "closes", when.format(deadline(message.closesAt(), participant.zone())),
                "link", link);
        Wording filled = template.wording().filledWith(values);
        return new Letter(study.name(), filled.subject(), filled.body(), filled.shortText(), link);
    }

    /** "Until Tuesday 00:00" is read as all of Tuesday, so a window that ends at midnight ends on Monday at 23:59. */
    private static ZonedDateTime deadline(Instant closesAt, ZoneId zone) {
        ZonedDateTime close = closesAt.atZone(zone);
        ZonedDateTime lastMinute = close.minusMinutes(1);
        return lastMinute.toLocalDate().equals(close.toLocalDate()) ? close : lastMinute;
    }
}
