package org.studyloom.fuzz;

import static org.studyloom.fuzz.Fuzz.pick;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.studyloom.platform.Json;

/** Changes valid JSON files a node at a time, with keys and values that they have elsewhere, so most stay nearly valid. */
public final class JsonMutations {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** @param key that of the list, for one of a list's entries */
    private record Slot(JsonNode parent, String key, int index) {
        JsonNode value() {
            return parent.isObject() ? parent.get(key) : parent.get(index);
        }

        void set(JsonNode value) {
            if (parent instanceof ObjectNode object) {
                object.set(key, value);
            } else {
                ((ArrayNode) parent).set(index, value);
            }
        }
    }

    private final List<JsonNode> samples;
    private final List<Slot> known = new ArrayList<>();
    private final TextMutations texts;

    public JsonMutations(List<String> samples, List<String> words) {
        this.samples = samples.stream()
                .map(sample -> Json.read(sample, JsonNode.class))
                .toList();
        this.samples.forEach(sample -> collect(sample, "", known));
        texts = new TextMutations(words);
    }

    public byte[] file(Random random) {
        return TextMutations.saved(text(random), random);
    }

    /** Escaped, so that half a surrogate pair survives. */
    public String text(Random random) {
        JsonNode tree = pick(random, samples).deepCopy();
        for (int left = TextMutations.few(random); left > 0; left--) {
            List<Slot> slots = new ArrayList<>();
            collect(tree, "", slots);
            if (!slots.isEmpty()) {
                mutate(pick(random, slots), random);
            }
        }
        try {
            return Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(tree);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of any type. */
    public JsonNode value(Random random) {
        return switch (random.nextInt(9)) {
            case 0 -> pick(random, List.of(NODES.nullNode(), NODES.booleanNode(true), NODES.booleanNode(false)));
            case 1 ->
                pick(
                        random,
                        List.of(
                                NODES.objectNode(),
                                NODES.arrayNode(),
                                NODES.arrayNode().addNull()));
            case 2 -> NODES.arrayNode().add(value(random)).add(value(random));
            case 3, 4 -> Json.read(pick(random, TextMutations.NUMBERS), JsonNode.class);
            case 5 -> pick(random, known).value().deepCopy();
            default -> NODES.textNode(texts.word(random));
        };
    }

    private void mutate(Slot slot, Random random) {
        JsonNode value = slot.value();
        switch (random.nextInt(8)) {
            case 0 -> {
                if (slot.parent() instanceof ObjectNode object) {
                    object.remove(slot.key());
                } else {
                    ((ArrayNode) slot.parent()).remove(slot.index());
                }
            }
            case 1 -> slot.set(value(random));
            case 2 -> slot.set(alike(slot, random).value().deepCopy());
            case 3, 4 -> graft(slot, random);
            default -> {
                if (value.isNumber()) {
                    slot.set(NODES.rawValueNode(new RawValue(pick(random, TextMutations.NUMBERS))));
                } else {
                    slot.set(value.isTextual() ? NODES.textNode(texts.mutate(value.asText(), random)) : value(random));
                }
            }
        }
    }

    /** Adds an entry or a property that a list or an object of the same kind has. */
    private void graft(Slot slot, Random random) {
        JsonNode other = alike(slot, random).parent();
        if (slot.parent() instanceof ArrayNode list) {
            list.insert(slot.index(), pick(random, other.valueStream().toList()).<JsonNode>deepCopy());
        } else if (other.isObject()) {
            var property = pick(random, List.copyOf(other.properties()));
            ((ObjectNode) slot.parent())
                    .set(property.getKey(), property.getValue().deepCopy());
        }
    }

    private Slot alike(Slot slot, Random random) {
        List<Slot> alike = known.stream()
                .filter(other -> other.key().equals(slot.key())
                        && other.parent().isArray() == slot.parent().isArray())
                .toList();
        return pick(random, alike.isEmpty() ? known : alike);
    }

    private static void collect(JsonNode node, String key, List<Slot> slots) {
        node.forEachEntry((name, value) -> {
            slots.add(new Slot(node, name, -1));
            collect(value, name, slots);
        });
        for (int index = 0; node.isArray() && index < node.size(); index++) {
            slots.add(new Slot(node, key, index));
            collect(node.get(index), key, slots);
        }
    }
}
