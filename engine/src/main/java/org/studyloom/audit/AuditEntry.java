package org.studyloom.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.audit.RecordedEntry.Change;
import org.studyloom.audit.RecordedEntry.Subject;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Json;

/**
 * An entry being put together for the {@link Trail}. It can never be changed or erased afterwards, so it must hold
 * nothing that identifies a participant: no name, contact detail, birth date or token, except through
 * {@link #identifying}.
 */
public final class AuditEntry {
    /** Canonical JSON holds numbers as doubles, which are exact up to here. */
    private static final double LARGEST_EXACT = 0x1p53;

    private final String action;
    private final String summary;
    private final List<Change> changes = new ArrayList<>();
    private final Map<String, JsonNode> details = new LinkedHashMap<>();
    private final List<Change> identifying = new ArrayList<>();
    private final Set<String> instruments = new TreeSet<>();
    private List<String> roles = List.of();
    private @Nullable Actor actor;
    private @Nullable UUID studyId;
    private @Nullable UUID siteId;
    private @Nullable UUID participantId;
    private @Nullable String participantCode;
    private @Nullable Subject subject;
    private @Nullable String reason;

    private AuditEntry(String action, String summary) {
        this.action = action;
        this.summary = summary;
    }

    /**
     * @param action a thing and what happened to it, such as {@code window.opened}
     * @param summary the same as a sentence for a monitor
     */
    public static AuditEntry of(String action, String summary) {
        return new AuditEntry(action, summary);
    }

    /** Names the actor where it is not the current one. */
    public AuditEntry by(Actor who) {
        actor = who;
        return this;
    }

    public AuditEntry study(@Nullable UUID id) {
        studyId = id;
        return this;
    }

    /** An entry without a site is shown only to those who may search the whole study. */
    public AuditEntry site(@Nullable UUID id) {
        siteId = id;
        return this;
    }

    public AuditEntry participant(UUID id, String code) {
        participantId = id;
        participantCode = code;
        return this;
    }

    public AuditEntry subject(String type, Object id) {
        subject = new Subject(type, id.toString());
        return this;
    }

    /** Notes a field's old and new value, unless they are the same. */
    public AuditEntry change(String field, @Nullable Object before, @Nullable Object after) {
        Change change = new Change(field, value(before), value(after));
        if (!change.before().equals(change.after())) {
            changes.add(change);
        }
        return this;
    }

    /** A change whose values could identify the entry's participant. The chain gets only salted digests of them. */
    public AuditEntry identifying(String field, @Nullable Object before, @Nullable Object after) {
        Change change = new Change(field, value(before), value(after));
        if (!change.before().equals(change.after())) {
            identifying.add(change);
        }
        return this;
    }

    /** Says that the entry shows answers or scores of a step, so that it is withheld wherever that instrument is. */
    public AuditEntry instrument(String stepKey) {
        instruments.add(stepKey);
        return this;
    }

    /** The roles that the actor holds where this happens. */
    public AuditEntry roles(List<String> held) {
        roles = List.copyOf(held);
        return this;
    }

    public AuditEntry detail(String key, @Nullable Object value) {
        details.put(key, value(value));
        return this;
    }

    public AuditEntry reason(@Nullable String text) {
        reason = text;
        return this;
    }

    public AuditEntry reasonUnlessGiven(String text) {
        return reason == null ? reason(text) : this;
    }

    void conceal(Identities identities) {
        for (Change change : identifying) {
            UUID owner = Objects.requireNonNull(participantId, "An identifying value needs its participant");
            changes.add(new Change(
                    change.field(),
                    identities.conceal(owner, change.before()),
                    identities.conceal(owner, change.after())));
        }
        identifying.clear();
    }

    Recording recording() {
        return new Recording(this, who(), action, studyId, siteId);
    }

    private Actor who() {
        return actor == null ? Actor.current() : actor;
    }

    RecordedEntry recordedAt(Instant at) {
        return new RecordedEntry(
                at,
                action,
                summary,
                who(),
                roles,
                studyId,
                siteId,
                participantId,
                participantCode,
                subject,
                List.copyOf(instruments),
                changes,
                details,
                reason);
    }

    private static JsonNode value(@Nullable Object value) {
        if (value instanceof Number number && Math.abs(number.doubleValue()) >= LARGEST_EXACT) {
            return TextNode.valueOf(number.toString());
        }
        return value == null ? NullNode.getInstance() : Json.MAPPER.valueToTree(value);
    }
}
