package org.studyloom.notification;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Json;
import org.studyloom.platform.Refusal;
import org.studyloom.study.Study;

/** The built-in templates, and those that a study has reworded or added. */
@Service
class Templates {
    static final String INVITATION = "invitation";

    private static final String FALLBACK = "reminder";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");

    private final List<Template> builtIn = new ArrayList<>();
    private final JdbcClient jdbc;
    private final Trail trail;

    Templates(JdbcClient jdbc, Trail trail) throws IOException {
        this.jdbc = jdbc;
        this.trail = trail;
        String file = new ClassPathResource("message-templates.json").getContentAsString(StandardCharsets.UTF_8);
        Json.read(file, new TypeReference<Map<String, Map<String, Wording>>>() {})
                .forEach((name, languages) -> languages.forEach(
                        (language, wording) -> builtIn.add(new Template(name, language, wording.checked(), false))));
    }

    /** What is in force for a study: its own wording where it has one. */
    List<Template> all(UUID studyId) {
        List<Template> own = jdbc.sql("select * from message_template where study_id = ? order by name, language")
                .param(studyId)
                .query((row, number) -> new Template(
                        row.getString("name"),
                        row.getString("language"),
                        new Wording(row.getString("subject"), row.getString("body"), row.getString("short_text")),
                        true))
                .list();
        List<Template> all = new ArrayList<>();
        builtIn.forEach(standard ->
                all.add(find(own, standard.name(), standard.language()).orElse(standard)));
        own.stream().filter(template -> !all.contains(template)).forEach(all::add);
        return all;
    }

    /** The language counts for more than the name: a plain reminder that can be read beats an apt one that cannot. */
    Template choose(Study study, String name, String language) {
        List<Template> all = all(study.id());
        String first = study.languages().get(0);
        return List.of(language, withoutRegion(language), first, withoutRegion(first), "en").stream()
                .flatMap(tag -> find(all, name, tag)
                        .or(() -> find(all, name, withoutRegion(tag)))
                        .or(() -> find(all, FALLBACK, tag))
                        .stream())
                .findFirst()
                .orElseThrow();
    }

    @Transactional
    void save(Study study, String name, String language, Wording given) {
        if (!NAME.matcher(name).matches()) {
            throw Refusal.invalid("name", "Use up to 64 letters, digits, dashes and underscores.");
        }
        if (!speaks(study, language)) {
            throw Refusal.invalid("language", "This study has no language \"" + language + "\".");
        }
        Wording wording = given.checked();
        Optional<Template> before = find(all(study.id()), name, language);
        jdbc.sql("""
                insert into message_template values (?, ?, ?, ?, ?, ?)
                on conflict (study_id, name, language) do update
                set (subject, body, short_text) = (excluded.subject, excluded.body, excluded.short_text)
                """)
                .params(study.id(), name, language, wording.subject(), wording.body(), wording.shortText())
                .update();
        audit(study, name, language, before.map(Template::wording).orElse(null), wording);
    }

    /** Goes back to the built-in wording, or removes a template that has none. */
    @Transactional
    void reset(Study study, String name, String language) {
        Template before = find(all(study.id()), name, language)
                .filter(Template::edited)
                .orElseThrow(() -> Refusal.notFound("edited template"));
        jdbc.sql("delete from message_template where study_id = ? and name = ? and language = ?")
                .params(study.id(), name, language)
                .update();
        audit(
                study,
                name,
                language,
                before.wording(),
                find(builtIn, name, language).map(Template::wording).orElse(null));
    }

    static boolean speaks(Study study, String language) {
        return study.languages().stream()
                .anyMatch(tag -> tag.equals(language) || withoutRegion(tag).equals(language));
    }

    private void audit(Study study, String name, String language, @Nullable Wording before, @Nullable Wording after) {
        AuditEntry entry = AuditEntry.of("template.changed", "Message template " + name + " (" + language + ") changed")
                .study(study.id())
                .subject("template", name + "/" + language)
                .change("subject", before == null ? null : before.subject(), after == null ? null : after.subject())
                .change("body", before == null ? null : before.body(), after == null ? null : after.body())
                .change(
                        "short_text",
                        before == null ? null : before.shortText(),
                        after == null ? null : after.shortText());
        trail.record(entry);
    }

    private static Optional<Template> find(List<Template> templates, String name, String language) {
        return templates.stream()
                .filter(template ->
                        template.name().equals(name) && template.language().equals(language))
                .findFirst();
    }

    private static String withoutRegion(String tag) {
        return Locale.forLanguageTag(tag).getLanguage();
    }
}
