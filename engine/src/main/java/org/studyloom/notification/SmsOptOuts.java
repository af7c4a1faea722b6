package org.studyloom.notification;

import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Secrets;

/** The numbers that have replied STOP. Only the number's owner can undo that, by replying START. */
@Repository
class SmsOptOuts {
    private final JdbcClient jdbc;
    private final byte[] key;

    SmsOptOuts(JdbcClient jdbc, Secrets secrets) {
        this.jdbc = jdbc;
        key = secrets.key("phone-digests", () -> Secrets.randomBytes(32));
    }

    /** Keyed, because there are few enough numbers to try them all against a plain hash. */
    String digest(String phone) {
        return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key).hmacHex(phone);
    }

    boolean includes(String phone) {
        return jdbc.sql("select exists (select from sms_opt_out where phone_digest = ?)")
                .param(digest(phone))
                .query(Boolean.class)
                .single();
    }

    /** Whether that changed anything. */
    boolean add(String digest) {
        return jdbc.sql("insert into sms_opt_out values (?) on conflict do nothing")
                        .param(digest)
                        .update()
                > 0;
    }

    /** Whether that changed anything. */
    boolean remove(String digest) {
        return jdbc.sql("delete from sms_opt_out where phone_digest = ?")
                        .param(digest)
                        .update()
                > 0;
    }
}
