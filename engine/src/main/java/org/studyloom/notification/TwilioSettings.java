package org.studyloom.notification;

import java.net.URI;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** @param from a phone number, or the id of a messaging service */
@ConfigurationProperties("studyloom.twilio")
record TwilioSettings(
        @DefaultValue("") String accountSid,
        @DefaultValue("") String authToken,
        @DefaultValue("") String from,
        @DefaultValue("https://api.twilio.com") URI url) {

    TwilioSettings {
        if (accountSid.isEmpty() != authToken.isEmpty() || accountSid.isEmpty() != from.isEmpty()) {
            throw new IllegalArgumentException("give all of account-sid, auth-token and from, or none");
        }
        // YAML reads an unquoted +15005550006 as a number, and drops the plus.
        from = from.matches("\\d{8,}") ? "+" + from : from;
    }

    @Override
    public String toString() {
        return "TwilioSettings[" + accountSid + "]";
    }
}
