package org.studyloom.webhook;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.OutboundAddresses;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.audit.Trail;
import org.studyloom.delivery.Outbox;
import org.studyloom.delivery.Receipt;
import org.studyloom.platform.Affects;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Transactions;
import org.studyloom.webhook.Webhook.WebhookEvent;

/** A study's webhooks. A secret is shown once, when it is made. */
@RestController
@Requires(Permission.RUN_INTEGRATIONS)
class WebhookRoutes {
    private static final String ALL = "/api/studies/{studyId}/webhooks";
    private static final String ONE = ALL + "/{id}";
    private static final int MAX_WEBHOOKS = 20;

    private final WebhookRows rows;
    private final OutboundAddresses addresses;
    private final WebhookDestination destination;
    private final Notices notices;
    private final Outbox outbox;
    private final Trail trail;
    private final Transactions transactions;
    private final Clock clock;

    /** @param active true unless given */
    record WebhookForm(
            String name,
            String url,
            List<WebhookEvent> events,
            @Nullable Boolean active) {}

    record Issued(Webhook webhook, String secret) {}

    WebhookRoutes(
            WebhookRows rows,
            OutboundAddresses addresses,
            WebhookDestination destination,
            Notices notices,
            Outbox outbox,
            Trail trail,
            Transactions transactions,
            Clock clock) {
        this.rows = rows;
        this.addresses = addresses;
        this.destination = destination;
        this.notices = notices;
        this.outbox = outbox;
        this.trail = trail;
        this.transactions = transactions;
        this.clock = clock;
    }

    @GetMapping(ALL)
    List<Webhook> webhooks(@PathVariable UUID studyId) {
        return rows.in(studyId);
    }

    @PostMapping(ALL)
    @ResponseStatus(HttpStatus.CREATED)
    Issued addWebhook(@PathVariable UUID studyId, @RequestBody WebhookForm form) {
        if (rows.in(studyId).size() >= MAX_WEBHOOKS) {
            throw Refusal.conflict("A study has at most " + MAX_WEBHOOKS + " webhooks.");
        }
        Issued issued =
                new Issued(read(form, UUID.randomUUID(), studyId, clock.instant()), WebhookSignature.newSecret());
        transactions.run(() -> {
            rows.add(issued.webhook(), issued.secret());
            trail.record(issued.webhook().audit("added"));
        });
        return issued;
    }

    /** What had failed is tried again if the address changes. */
    @PutMapping(ONE)
    Webhook changeWebhook(@PathVariable UUID studyId, @PathVariable UUID id, @RequestBody WebhookForm form) {
        Webhook before = within(studyId, id);
        Webhook after = read(form, id, studyId, before.createdAt());
        transactions.run(() -> {
            rows.update(after);
            trail.record(
                    after.audit("changed").detail("new_address", !after.url().equals(before.url())));
            if (!after.url().equals(before.url())) {
                outbox.resume(id);
            }
        });
        return after;
    }

    @PostMapping(ONE + "/secret")
    Issued replaceWebhookSecret(@PathVariable UUID studyId, @PathVariable UUID id) {
        Issued issued = new Issued(within(studyId, id), WebhookSignature.newSecret());
        transactions.run(() -> {
            rows.setSecret(id, issued.secret());
            trail.record(issued.webhook().audit("secret replaced"));
        });
        return issued;
    }

    /** Makes one call now, and refuses unless it is accepted. */
    @PostMapping(ONE + "/test")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void testWebhook(@PathVariable UUID studyId, @PathVariable UUID id) {
        Webhook webhook = within(studyId, id);
        Receipt receipt = destination.post(webhook, UUID.randomUUID(), notices.test(webhook));
        transactions.run(() -> trail.record(webhook.audit("tested").reason(receipt.note())));
        if (receipt.kind() != Receipt.Kind.SENT) {
            throw Refusal.of(HttpStatus.FAILED_DEPENDENCY, String.valueOf(receipt.note()));
        }
    }

    @Affects(Affects.Part.ACCESS)
    @DeleteMapping(ONE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeWebhook(@PathVariable UUID studyId, @PathVariable UUID id) {
        Webhook webhook = within(studyId, id);
        transactions.run(() -> {
            rows.delete(id);
            outbox.abandon(id, "The webhook was removed.");
            trail.record(webhook.audit("removed"));
        });
    }

    private Webhook read(WebhookForm form, UUID id, UUID studyId, Instant createdAt) {
        String name = Refusal.requiredText("name", form.name(), 100);
        URI url = addresses.check("url", Refusal.requiredText("url", form.url(), 2000));
        Set<WebhookEvent> events = Refusal.required("events", form.events()).stream()
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
        if (events.isEmpty()) {
            throw Refusal.invalid("events", "Choose at least one event.");
        }
        return new Webhook(id, studyId, name, url.toString(), events, !Boolean.FALSE.equals(form.active()), createdAt);
    }

    private Webhook within(UUID studyId, UUID id) {
        return rows.find(id)
                .filter(found -> found.studyId().equals(studyId))
                .orElseThrow(() -> Refusal.notFound("webhook"));
    }
}
