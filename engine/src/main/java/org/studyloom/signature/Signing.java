package org.studyloom.signature;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.access.Access;
import org.studyloom.access.Account;
import org.studyloom.access.Reauthentication;
import org.studyloom.audit.Trail;
import org.studyloom.lock.Locks;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Hashes;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/** Takes a signature from someone who has just proved who they are, and moves the request's process on. */
@Service
class Signing {
    private final Signables signables;
    private final Signatures signatures;
    private final RequestRows rows;
    private final Requests requests;
    private final SigningRights rights;
    private final Chasing chasing;
    private final Authority authority;
    private final Access access;
    private final Trail trail;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final Locks locks;

    Signing(
            Signables signables,
            Signatures signatures,
            RequestRows rows,
            Requests requests,
            SigningRights rights,
            Chasing chasing,
            Authority authority,
            Access access,
            Trail trail,
            ApplicationEventPublisher events,
            Clock clock,
            Locks locks) {
        this.signables = signables;
        this.signatures = signatures;
        this.rows = rows;
        this.requests = requests;
        this.rights = rights;
        this.chasing = chasing;
        this.authority = authority;
        this.access = access;
        this.trail = trail;
        this.events = events;
        this.clock = clock;
        this.locks = locks;
    }

    /**
     * @param shownSha256 of the content that the signer read
     * @param terms the note is the signer's reason. If a request is waiting, the rest may ask for nothing beyond it
     */
    RecordSignature sign(
            Signable record, String shownSha256, SignatureRequest.Terms terms, Reauthentication.Confirmed signer) {
        return signables.steady(record, () -> {
            String content = signables.content(record).canonical();
            if (!Hashes.sha256(content).equals(shownSha256)) {
                throw Refusal.conflict("The record has changed since it was shown to you. Review it again.");
            }
            SignatureRequest request = rows.waiting(record)
                    .orElseGet(() -> requests.ask(
                            record,
                            new SignatureRequest.Terms(terms.meaning(), terms.countersign(), terms.locks(), null)));
            boolean second = request.wantsCountersignature();
            rights.requireMaySign(record, second);
            requireWithin(request, terms);
            if (record.type() == RecordType.CONSENT) {
                // Alone among signatures it changes the casebook, which says who verified each consent.
                locks.requireOpen(Objects.requireNonNull(record.participantId()));
            }
            Account account = signer.account();
            if (hasSigned(record, account.id(), request.meaning())) {
                throw Refusal.conflict(
                        second
                                ? "A countersignature must come from someone who has not signed this."
                                : "You have already signed this version with this meaning.");
            }

            RecordSignature signature = new RecordSignature(
                    UUID.randomUUID(),
                    request.id(),
                    record.studyId(),
                    record.siteId(),
                    record.participantId(),
                    record.type(),
                    record.id(),
                    request.title(),
                    shownSha256,
                    account.id(),
                    account.name(),
                    account.username(),
                    request.meaning(),
                    request.meaning().sentence(),
                    second,
                    terms.note(),
                    clock.instant().truncatedTo(ChronoUnit.MILLIS),
                    RecordSignature.SignatureState.VALID);
            store(record, signature, content, Words.of(signer.method()));
            chasing.stop(record, request.id(), "It was signed.");
            events.publishEvent(new RequestEvent.Decided(request.id(), true));
            return signatures.get(signature.id());
        });
    }

    boolean hasSigned(Signable record, UUID accountId, Meaning meaning) {
        return signatures.of(record.type(), record.id()).stream()
                .anyMatch(earlier ->
                        earlier.stands() && earlier.signerId().equals(accountId) && earlier.meaning() == meaning);
    }

    private static void requireWithin(SignatureRequest request, SignatureRequest.Terms terms) {
        if (terms.meaning() != request.meaning()
                || (terms.locks() && !request.locks())
                || (terms.countersign() && !request.countersign())) {
            throw Refusal.conflict(
                    "A request with other terms is waiting for this record. Sign as it asks, or reject it first.");
        }
    }

    private void store(Signable record, RecordSignature signature, String content, String authentication) {
        UUID first = signature.countersignature()
                ? signatures.ofRequest(signature.requestId()).get(0).id()
                : null;
        List<String> roles = access.roleNames(Actor.current(), record.studyId(), record.siteId());
        String statement = Json.canonical(Statement.of(signature, roles, authentication, first));
        byte[] cms = authority.sign(
                statement.getBytes(StandardCharsets.UTF_8), signature.signerName(), signature.signedAt());
        signatures.add(signature, new Signatures.Proof(content, statement, cms));
        String verb = signature.countersignature() ? "countersigned" : "signed";
        trail.record(record.audit("signature." + verb, verb + " by " + signature.signerName())
                .subject("signature", signature.id())
                .detail("meaning", signature.meaning())
                .detail("record_sha256", signature.recordSha256())
                .detail("statement_sha256", Hashes.sha256(statement))
                .detail("authentication", authentication)
                .reason(signature.reason()));
    }
}
