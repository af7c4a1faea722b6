package org.studyloom.fuzz;

import static org.studyloom.fuzz.Fuzz.pick;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.util.HtmlUtils;

/** Changes valid XML files an element, attribute or text at a time. They stay well formed unless a value forbids it. */
public final class XmlMutations {
    private static final Pattern TOKEN = Pattern.compile("<[?!][^>]*>|</[^>]*>|<[^>]*>|[^<]+");
    private static final Pattern ATTRIBUTE = Pattern.compile("([\\w:]+)=\"([^\"]*)\"");

    private static final class Tag {
        private String name = "";
        private final Map<String, String> attributes = new LinkedHashMap<>();
        private final List<Tag> children = new ArrayList<>();
        private String text = "";

        /** Each with its parent, and without the layout, which no reader looks into. */
        Stream<Map.Entry<Tag, Tag>> below() {
            return children.stream()
                    .flatMap(child -> Stream.concat(
                            Stream.of(Map.entry(child, this)),
                            child.name.matches("\\w+di:.*") ? Stream.empty() : child.below()));
        }

        Tag copy() {
            return parse(toString());
        }

        @Override
        public String toString() {
            StringBuilder xml = new StringBuilder("<" + name);
            attributes.forEach((key, value) -> xml.append(" " + key + "=\"" + value + "\""));
            xml.append(">" + text);
            children.forEach(xml::append);
            return xml + "</" + name + ">";
        }
    }

    private final List<String> samples;
    private final List<Tag> known;
    private final TextMutations texts;

    public XmlMutations(List<String> samples, List<String> words) {
        this.samples = samples;
        known = samples.stream()
                .flatMap(sample -> parse(sample).below())
                .map(Map.Entry::getKey)
                .toList();
        texts = new TextMutations(words);
    }

    public byte[] file(Random random) {
        Tag root = parse(pick(random, samples));
        for (int left = TextMutations.few(random); left > 0; left--) {
            List<Map.Entry<Tag, Tag>> all = root.below().toList();
            if (!all.isEmpty()) {
                Map.Entry<Tag, Tag> chosen = pick(random, all);
                mutate(
                        chosen.getKey(),
                        chosen.getValue(),
                        all.stream().map(Map.Entry::getKey).toList(),
                        random);
            }
        }
        return TextMutations.saved(root.toString(), random);
    }

    private void mutate(Tag tag, Tag parent, List<Tag> own, Random random) {
        switch (random.nextInt(10)) {
            case 0 -> parent.children.remove(tag);
            case 1 -> parent.children.add(alike(tag, known, random).copy());
            case 2 -> tag.name = pick(random, parent.children).name;
            case 3 -> tag.attributes.putAll(alike(tag, known, random).attributes);
            default -> {
                if (tag.attributes.isEmpty() || (!tag.text.isEmpty() && random.nextBoolean())) {
                    tag.text = changed(tag.text, random);
                } else {
                    attribute(tag, own, random);
                }
            }
        }
    }

    /** A value from the same file rewires a reference. */
    private void attribute(Tag tag, List<Tag> own, Random random) {
        String key = pick(random, List.copyOf(tag.attributes.keySet()));
        String value = tag.attributes.getOrDefault(key, "");
        switch (random.nextInt(6)) {
            case 0 -> tag.attributes.remove(key);
            case 1, 2 ->
                tag.attributes.put(key, alike(tag, own, random).attributes.getOrDefault(key, value));
            default -> tag.attributes.put(key, changed(value, random));
        }
    }

    private String changed(String escaped, Random random) {
        return HtmlUtils.htmlEscape(texts.mutate(HtmlUtils.htmlUnescape(escaped), random), "UTF-8");
    }

    private static Tag alike(Tag tag, List<Tag> among, Random random) {
        List<Tag> alike =
                among.stream().filter(other -> other.name.equals(tag.name)).toList();
        return alike.isEmpty() ? tag : pick(random, alike);
    }

    /** Values stay escaped. */
    private static Tag parse(String xml) {
        Deque<Tag> open = new ArrayDeque<>(List.of(new Tag()));
        TOKEN.matcher(xml).results().map(MatchResult::group).forEach(token -> {
            if (token.startsWith("</")) {
                open.pop();
            } else if (!token.startsWith("<")) {
                open.element().text += token.strip();
            } else if (Character.isLetter(token.charAt(1))) {
                Tag tag = new Tag();
                tag.name = token.substring(1).split("[\\s/>]", 2)[0];
                ATTRIBUTE.matcher(token).results().forEach(found -> tag.attributes.put(found.group(1), found.group(2)));
                open.element().children.add(tag);
                if (!token.endsWith("/>")) {
                    open.push(tag);
                }
            }
        });
        return open.element().children.get(0);
    }
}
