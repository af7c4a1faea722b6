package org.studyloom.signature;

import com.fasterxml.jackson.annotation.JsonAlias;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Access;
import org.studyloom.access.Permission;
import org.studyloom.access.Reauthentication;
import org.studyloom.access.Requires;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/** Where staff review a record, and ask for, give or refuse a signature. */
@RestController
@Requires(Permission.VIEW_STUDY)
class RequestRoutes {
    private final Signables signables;
    private final SigningRights rights;
    private final Signatures signatures;
    private final RequestRows rows;
    private final Requests requests;
    private final Signing signing;
    private final Reauthentication reauthentication;
    private final Access access;

    /**
     * @param obstacle why it cannot be signed yet
     * @param requests oldest first; at most one of them waits
     */
    record SigningState(
            String title,
            @Nullable String obstacle,
            List<SignatureRequest> requests,
            List<RecordSignature> signatures,
            boolean maySign,
            boolean mayRequest,
            boolean mayLock) {}

    /** @param sha256 which a signature of this content must repeat */
    record Review(Content content, String sha256, String declaration, Map<String, String> meanings) {}

    record Asking(
            Meaning meaning,
            @Nullable Boolean countersign,
            @Nullable Boolean lock,
            @Nullable String note) {}

    /** @param countersign like {@code lock}, it is the waiting request's to say if there is one */
    record SignatureForm(
            String sha256,
            @JsonAlias("signature_type") Meaning meaning,
            @Nullable Boolean countersign,
            @Nullable Boolean lock,
            @Nullable String reason,
            Reauthentication.Proof credentials) {}

    record Why(String reason) {}

    RequestRoutes(
            Signables signables,
            SigningRights rights,
            Signatures signatures,
            RequestRows rows,
            Requests requests,
            Signing signing,
            Reauthentication reauthentication,
            Access access) {
        this.signables = signables;
        this.rights = rights;
        this.signatures = signatures;
        this.rows = rows;
        this.requests = requests;
        this.signing = signing;
        this.reauthentication = reauthentication;
        this.access = access;
    }

    /** With {@code mine}, those that wait for a signature that the caller can give. */
    @GetMapping("/api/studies/{studyId}/signature-requests")
    Page<SignatureRequest> listSignatureRequests(
            @PathVariable UUID studyId,
            @RequestParam(defaultValue = "false") boolean mine,
            @RequestParam(name = "participant_id", required = false) @Nullable UUID participantId,
            @ParameterObject PageRequest page) {
        String condition = "r.study_id = '" + studyId + "' and (r.record_type = 'protocol' or"
                + access.scope(Permission.VIEW_DATA, studyId).sql("r") + ")";
        if (participantId != null) {
            condition += " and r.participant_id = '" + participantId + "'";
        }
        if (mine) {
            condition += " and" + RequestRows.WAITING
                    + "and case when r.record_type = 'consent' and r.status = 'awaiting_signature' then"
                    + access.scope(Permission.VERIFY_CONSENT, studyId).sql("r") + "else"
                    + access.scope(Permission.SIGN, studyId).sql("r")
                    + "end and not exists (select from signature s where s.request_id = r.id and s.signer_id = '"
                    + Actor.current().id() + "')";
        }
        return rows.page(condition, page);
    }

    @GetMapping("/api/signature-requests/{id}")
    SignatureRequest getSignatureRequest(@PathVariable UUID id) {
        recordOf(id);
        return rows.get(id);
    }

    @GetMapping("/api/records/{type}/{id}/signatures")
    SigningState getSigningState(@PathVariable RecordType type, @PathVariable UUID id) {
        Signable record = rights.visible(type, id);
        SignatureRequest waiting = rows.waiting(record).orElse(null);
        boolean maySign = rights.maySign(record, waiting != null && waiting.wantsCountersignature())
                && (waiting == null
                        || !signing.hasSigned(record, Actor.current().id(), waiting.meaning()));
        return new SigningState(
                record.title(),
                signables.obstacle(record).orElse(null),
                rows.of(record),
                signatures.of(type, id),
                maySign,
                rights.mayRequest(record),
                rights.mayLock(record));
    }

    @GetMapping("/api/records/{type}/{id}")
    Review reviewRecord(@PathVariable RecordType type, @PathVariable UUID id) {
        Signable record = rights.readable(type, id);
        Content content = signables.steady(record, () -> signables.content(record));
        Map<String, String> meanings = new LinkedHashMap<>();
        Stream.of(Meaning.values())
                .filter(meaning -> (meaning == Meaning.CONSENT_VERIFICATION) == (type == RecordType.CONSENT))
                .forEach(meaning -> meanings.put(Words.of(meaning), meaning.sentence()));
        return new Review(content, content.sha256(), Statement.DECLARATION, meanings);
    }

    @PostMapping("/api/records/{type}/{id}/signature-requests")
    @ResponseStatus(HttpStatus.CREATED)
    SignatureRequest requestSignature(
            @PathVariable RecordType type, @PathVariable UUID id, @RequestBody Asking asking) {
        Signable record = rights.visible(type, id);
        rights.requireMayRequest(record);
        return requests.ask(
                record, terms(asking.meaning(), asking.countersign(), asking.lock(), "note", asking.note()));
    }

    @PostMapping("/api/signature-requests/{id}/reject")
    SignatureRequest rejectSignatureRequest(@PathVariable UUID id, @RequestBody Why why) {
        return requests.reject(recordOf(id), id, Refusal.requiredReason(why.reason()));
    }

    @PostMapping("/api/signature-requests/{id}/cancel")
    SignatureRequest cancelSignatureRequest(@PathVariable UUID id, @RequestBody Why why) {
        return requests.cancel(recordOf(id), id, Refusal.requiredReason(why.reason()));
    }

    @Requires(Permission.SIGN)
    @PostMapping("/api/records/{type}/{id}/signatures")
    @ResponseStatus(HttpStatus.CREATED)
    RecordSignature signRecord(
            @PathVariable RecordType type,
            @PathVariable UUID id,
            @RequestBody SignatureForm form,
            HttpServletRequest request) {
        Signable record = rights.readable(type, id);
        rights.requireMaySign(
                record,
                rows.waiting(record)
                        .filter(SignatureRequest::wantsCountersignature)
                        .isPresent());
        String sha256 = Refusal.required("sha256", form.sha256());
        SignatureRequest.Terms terms = terms(form.meaning(), form.countersign(), form.lock(), "reason", form.reason());
        return signing.sign(record, sha256, terms, reauthentication.confirm(form.credentials(), request));
    }

    /** Signs the participant's casebook. */
    @Requires(Permission.SIGN)
    @PostMapping("/api/participants/{id}/signatures")
    @ResponseStatus(HttpStatus.CREATED)
    RecordSignature signCasebook(@PathVariable UUID id, @RequestBody SignatureForm form, HttpServletRequest request) {
        return signRecord(RecordType.CASEBOOK, id, form, request);
    }

    /** Signs as the one who checked the participant's consent. */
    @Requires(Permission.VERIFY_CONSENT)
    @PostMapping("/api/consents/{id}/verify")
    @ResponseStatus(HttpStatus.CREATED)
    RecordSignature verifyConsent(@PathVariable UUID id, @RequestBody SignatureForm form, HttpServletRequest request) {
        return signRecord(RecordType.CONSENT, id, form, request);
    }

    private Signable recordOf(UUID requestId) {
        SignatureRequest request = rows.get(requestId);
        return rights.visible(request.recordType(), request.recordId());
    }

    private static SignatureRequest.Terms terms(
            @Nullable Meaning meaning,
            @Nullable Boolean countersign,
            @Nullable Boolean lock,
            String field,
            @Nullable String words) {
        return new SignatureRequest.Terms(
                Refusal.required("meaning", meaning),
                Boolean.TRUE.equals(countersign),
                Boolean.TRUE.equals(lock),
                words == null || words.isBlank() ? null : Refusal.requiredText(field, words, 1000));
    }
}
