package org.studyloom.odm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.studyloom.platform.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads an ODM file as an importer would, and checks what its schema cannot: references, types and code lists. */
record OdmFile(Element root) {
    static OdmFile of(byte[] file) {
        return new OdmFile(Xml.parse(file).getDocumentElement());
    }

    static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, found.getLength())
                .mapToObj(at -> (Element) found.item(at))
                .toList();
    }

    List<Element> all(String name, String attribute, String value) {
        return all(root, name).stream()
                .filter(one -> one.getAttribute(attribute).equals(value))
                .toList();
    }

    /** The values that the file gives an item, in order. */
    List<String> values(String itemOid) {
        return all("ItemData", "ItemOID", itemOid).stream()
                .map(item -> item.getAttribute("IsNull").equals("Yes") ? "null" : item.getAttribute("Value"))
                .toList();
    }

    OdmFile checked() {
        Map.of(
                        "User",
                        "User",
                        "Location",
                        "Location",
                        "Signature",
                        "SignatureDef",
                        "MeasurementUnit",
                        "MeasurementUnit",
                        "MetaDataVersion",
                        "MetaDataVersion")
                .forEach((kind, definition) -> all(root, kind + "Ref")
                        .forEach(ref -> defined(root, definition, ref.getAttribute(kind + "OID"))));
        all(root, "SiteRef").forEach(ref -> defined(root, "Location", ref.getAttribute("LocationOID")));
        for (Element version : all(root, "MetaDataVersion")) {
            for (String kind : List.of("StudyEvent", "Form", "ItemGroup", "Item")) {
                all(version, kind + "Ref")
                        .forEach(ref -> defined(version, kind + "Def", ref.getAttribute(kind + "OID")));
            }
            all(version, "CodeListRef").forEach(ref -> defined(version, "CodeList", ref.getAttribute("CodeListOID")));
        }
        for (Element data : all(root, "ClinicalData")) {
            Element study = defined(root, "Study", data.getAttribute("StudyOID"));
            Element version = defined(study, "MetaDataVersion", data.getAttribute("MetaDataVersionOID"));
            check(version, all(version, "Protocol").get(0), data, List.of("StudyEvent", "Form", "ItemGroup", "Item"));
        }
        return this;
    }

    /** Each level of the data is one that the definition above it lists. */
    private static void check(Element version, Element parent, Element data, List<String> levels) {
        String kind = levels.get(0);
        for (Element child : all(data, kind + "Data")) {
            String oid = child.getAttribute(kind + "OID");
            assertThat(all(parent, kind + "Ref"))
                    .extracting(ref -> ref.getAttribute(kind + "OID"))
                    .contains(oid);
            Element definition = defined(version, kind + "Def", oid);
            assertThat(child.hasAttribute(kind + "RepeatKey"))
                    .as(oid)
                    .isEqualTo(definition.getAttribute("Repeating").equals("Yes"));
            if (levels.size() > 1) {
                check(version, definition, child, levels.subList(1, levels.size()));
            } else if (child.hasAttribute("Value")) {
                checkValue(version, definition, child.getAttribute("Value"));
            }
        }
    }

    private static void checkValue(Element version, Element definition, String value) {
        String date = "\\d{4}-\\d\\d-\\d\\d";
        String time = "\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z?";
        String type = definition.getAttribute("DataType");
        assertThat(value)
                .as(definition.getAttribute("OID"))
                .matches(
                        switch (type) {
                            case "integer" -> "-?\\d+";
                            case "float" -> "-?\\d+(\\.\\d+)?";
                            case "boolean" -> "true|false";
                            case "date" -> date;
                            case "time" -> time;
                            case "datetime" -> date + "T" + time;
                            default -> "(?s).{1," + definition.getAttribute("Length") + "}";
                        });
        for (Element ref : all(definition, "CodeListRef")) {
            Element list = defined(version, "CodeList", ref.getAttribute("CodeListOID"));
            assertThat(list.getAttribute("DataType")).isEqualTo(type);
            assertThat(all(list, "CodeListItem"))
                    .extracting(item -> item.getAttribute("CodedValue"))
                    .contains(value);
        }
    }

    private static Element defined(Element within, String name, String oid) {
        List<Element> found = all(within, name).stream()
                .filter(one -> one.getAttribute("OID").equals(oid))
                .toList();
        assertThat(found).as(name + " " + oid).hasSize(1);
        return found.get(0);
    }
}
