package org.studyloom.webhook;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Words;
import org.studyloom.webhook.Webhook.WebhookEvent;

/** The stored webhooks, with their secrets encrypted. */
@Repository
class WebhookRows {
    private final JdbcClient jdbc;
    private final Secrets secrets;

    WebhookRows(JdbcClient jdbc, Secrets secrets) {
        this.jdbc = jdbc;
        this.secrets = secrets;
    }

    Optional<Webhook> find(UUID id) {
        return where("id = ?", id).stream().findFirst();
    }

    List<Webhook> in(UUID studyId) {
        return where("study_id = ?", studyId);
    }

    List<Webhook> listening(UUID studyId, WebhookEvent event) {
        return where("study_id = ? and active and ? = any (events)", studyId, Words.of(event));
    }

    void add(Webhook webhook, String secret) {
        jdbc.sql("insert into webhook values (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(webhook.id(), webhook.studyId(), webhook.name(), webhook.url())
                .param(events(webhook))
                .params(
                        secrets.encrypt(secret, webhook.id().toString()),
                        webhook.active(),
                        Sql.time(webhook.createdAt()))
                .update();
    }

    void update(Webhook webhook) {
        jdbc.sql("update webhook set events = ?, name = ?, url = ?, active = ? where id = ?")
                .param(events(webhook))
                .params(webhook.name(), webhook.url(), webhook.active(), webhook.id())
                .update();
    }

    String secret(UUID id) {
        byte[] stored = jdbc.sql("select secret from webhook where id = ?")
                .param(id)
                .query((row, number) -> row.getBytes("secret"))
                .single();
        return secrets.decrypt(stored, id.toString());
    }

    void setSecret(UUID id, String secret) {
        jdbc.sql("update webhook set secret = ? where id = ?")
                .params(secrets.encrypt(secret, id.toString()), id)
                .update();
    }

    void delete(UUID id) {
        jdbc.sql("delete from webhook where id = ?").param(id).update();
    }

    private static String[] events(Webhook webhook) {
        return webhook.events().stream().map(Words::of).toArray(String[]::new);
    }

    private List<Webhook> where(String condition, Object... values) {
        return jdbc.sql("select * from webhook where " + condition + " order by created_at, name")
                .params(values)
                .query((row, number) -> new Webhook(
                        Sql.id(row, "id"),
                        Sql.id(row, "study_id"),
                        row.getString("name"),
                        row.getString("url"),
                        Arrays.stream((String[]) row.getArray("events").getArray())
                                .map(word -> Words.parse(WebhookEvent.class, word))
                                .collect(Collectors.toCollection(TreeSet::new)),
                        row.getBoolean("active"),
                        Sql.instant(row, "created_at")))
                .list();
    }
}
