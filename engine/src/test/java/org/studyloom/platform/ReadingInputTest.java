package org.studyloom.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingInputTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void jsonAndXmlReadTheSameInAnyEncoding(String charset, boolean marked) {
        String mark = marked ? "\uFEFF" : "";
        byte[] json = (mark + "{\"name\": \"Zoë – 5 €\"}").getBytes(Charset.forName(charset));
        byte[] xml = (mark + "<?xml version=\"1.0\" encoding=\"UTF-8\"?><a>Zoë – 5 €</a>")
                .getBytes(Charset.forName(charset));

        assertThat(Json.parse(json).path("name").asText()).isEqualTo("Zoë – 5 €");
        assertThat(Xml.parse(xml).getDocumentElement().getTextContent()).isEqualTo("Zoë – 5 €");
    }

    @Test
    void aSyntaxErrorNamesItsLine() {
        assertThatThrownBy(() -> Json.parse("{\n  \"a\": ,\n}".getBytes(UTF_8))).hasMessageContaining("line 2");
        assertThatThrownBy(() -> Xml.parse("<a>\n<b></a>".getBytes(UTF_8))).hasMessageContaining("line 2");
    }

    @Test
    void aDtdIsRefused() {
        byte[] file = "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>".getBytes(UTF_8);

        assertThatThrownBy(() -> Xml.parse(file)).isInstanceOf(Refusal.class).hasMessageContaining("has a DTD");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> Xml.parse(("<a>".repeat(500) + "</a>".repeat(500)).getBytes(UTF_8)))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> Json.parse("[".repeat(50_000).getBytes(UTF_8))).isInstanceOf(Refusal.class);
    }
}
