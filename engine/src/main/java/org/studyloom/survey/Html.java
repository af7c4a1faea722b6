package org.studyloom.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;
import org.studyloom.platform.Json;

/** Leaves of a designer's HTML only what formats text. */
final class Html {
    private static final Safelist ALLOWED = Safelist.none()
            .addTags("p", "br", "hr", "div", "span", "b", "strong", "i", "em", "u", "small", "sub", "sup", "blockquote")
            .addTags("h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "li", "table", "thead", "tbody", "tr", "th", "td")
            .addAttributes("a", "href")
            .addProtocols("a", "href", "https", "http", "mailto", "tel")
            .addAttributes("img", "src", "alt")
            .addProtocols("img", "src", "data")
            .addAttributes("td", "colspan", "rowspan")
            .addAttributes("th", "colspan", "rowspan");

    /** Styles and classes go without a word, but a designer should hear of anything that had an effect. */
    private static final Safelist HARMLESS = new Safelist(ALLOWED)
            .addTags("font", "center")
            .addAttributes(":all", "style", "class", "id", "align", "target", "rel", "width", "height", "color");

    private Html() {}

    static String clean(String html, String path, Notes notes) {
        if (!Jsoup.isValid(html, HARMLESS)) {
            notes.warn(
                    "W_HTML_CLEANED",
                    path,
                    "Some of this HTML was removed. Scripts, forms, frames and images from the web are not shown.");
        }
        Document clean = new Cleaner(ALLOWED).clean(Jsoup.parseBodyFragment(html));
        clean.select("img:not([src])").remove();
        clean.select("img:not([alt])").attr("alt", "");
        clean.outputSettings().prettyPrint(false);
        return clean.body().html();
    }

    /** Cleans every text that survey-core would put into the page as HTML. */
    static JsonNode cleanSchema(JsonNode node, boolean html, String path, Notes notes) {
        if (node.isObject()) {
            ObjectNode copy = Json.MAPPER.createObjectNode();
            node.forEachEntry((key, value) -> {
                boolean markup = html || key.equals("html") || key.endsWith("Html");
                copy.set(key, cleanSchema(value, markup, path.isEmpty() ? key : path + "." + key, notes));
            });
            return copy;
        }
        if (node.isArray()) {
            ArrayNode copy = Json.MAPPER.createArrayNode();
            node.forEach(entry -> copy.add(cleanSchema(entry, html, path + "[" + copy.size() + "]", notes)));
            return copy;
        }
        return html && node.isTextual() ? TextNode.valueOf(clean(node.asText(), path, notes)) : node;
    }
}
