package org.studyloom.redcap.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.studyloom.platform.Finding;
import org.studyloom.redcap.mapping.Mapping.FieldMapping;
import org.studyloom.redcap.mapping.Source.SourceKind;

/** Finds entries whose source cannot fill their field, by sending sample values the way that real ones go. */
public final class TypeCheck {
    private TypeCheck() {}

    /** Adds its findings to the check's. */
    public static void extend(MappingCheck check, Mapping mapping, List<Source> sources) {
        check.usable().forEach((position, field) -> {
            FieldMapping entry = mapping.fieldMappings().get(position);
            String place = MappingCheck.place(position);
            Source source =
                    sources.stream().filter(one -> one.feeds(entry)).findFirst().orElse(null);
            if (source == null) {
                check.errors()
                        .add(Finding.atPath(
                                place + ".source_path",
                                field.name() + ": the battery has no value " + entry.sourcePath() + "."));
                return;
            }
            List<Misfit> misfits = misfits(entry, field, source.samples());
            if (!misfits.isEmpty()) {
                boolean certain = certain(entry, field, source, misfits);
                String fault = misfits.get(0).describe(true);
                (certain ? check.errors() : check.warnings())
                        .add(Finding.atPath(
                                place,
                                source.label() + (certain ? " does not fit " : " may not fit ") + field.name()
                                        + ". For example, " + fault));
            }
            misfits(entry, field, Stream.ofNullable(entry.defaultValue()).toList())
                    .forEach(misfit -> check.errors()
                            .add(Finding.atPath(
                                    place + ".default_value",
                                    "The default does not fit " + field.name() + ": " + misfit.describe(true))));
        });
    }

    static List<Misfit> misfits(FieldMapping entry, Field field, List<JsonNode> samples) {
        List<Misfit> misfits = new ArrayList<>();
        for (JsonNode sample : samples) {
            try {
                MappedRecord.cells(entry, field, sample, ZoneOffset.UTC);
            } catch (Misfit misfit) {
                misfits.add(misfit);
            }
        }
        return misfits;
    }

    /** Text can hold anything, and a number may only ever take the values that are listed. */
    private static boolean certain(FieldMapping entry, Field field, Source source, List<Misfit> misfits) {
        if (source.kind() == SourceKind.INTEGER || source.kind() == SourceKind.NUMBER) {
            return misfits.size() == source.samples().size()
                    && field.choices().isEmpty()
                    && !field.numeric()
                    && Transform.table(entry).isEmpty();
        }
        return source.kind() != SourceKind.TEXT;
    }
}
