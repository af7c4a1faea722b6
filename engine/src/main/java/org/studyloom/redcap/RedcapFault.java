package org.studyloom.redcap;

import java.util.Map;
import org.springframework.http.HttpStatus;
import org.studyloom.delivery.Receipt;
import org.studyloom.platform.Refusal;

/** A call that did not succeed, in words for staff that hold no participant's value. */
final class RedcapFault extends RuntimeException {
    private final transient Receipt receipt;
    private final transient Map<String, String> byRecord;

    RedcapFault(Receipt receipt) {
        this(receipt, Map.of());
    }

    /** @param byRecord a record's id to what REDCap found wrong with it */
    RedcapFault(Receipt receipt, Map<String, String> byRecord) {
        super(receipt.note());
        this.receipt = receipt;
        this.byRecord = byRecord;
    }

    Receipt receipt() {
        return receipt;
    }

    Map<String, String> byRecord() {
        return byRecord;
    }

    /** For someone who is waiting for the answer. */
    Refusal refusal() {
        return Refusal.of(HttpStatus.FAILED_DEPENDENCY, String.valueOf(receipt.note()));
    }
}
