package org.grouptrack.service.internal.plan;

import com.google.protobuf.ByteString;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.grouptrack.core.input.Names;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Checks SVG pictures. One with anything that could run is refused, not cleaned, so that what is kept is what the user
 * gave. Pages show it as an image only, in which a browser runs and fetches nothing anyway.
 */
final class SvgPictures extends DefaultHandler2 {

    private static final String NAMESPACE = "http://www.w3.org/2000/svg";
    private static final Set<String> RUNNING = Set.of("script", "handler", "iframe", "frame", "embed", "object");
    private static final Pattern WITHIN_THE_FILE = Pattern.compile("(?s)|#.*|data:image/(png|jpe?g|gif|webp)[;,].*");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}]");
    private static final Pattern LENGTH = Pattern.compile("(\\d*\\.?\\d+(?:[eE][+-]?\\d+)?)(px|pt|pc|mm|cm|in|)");
    private static final Map<String, Double> PIXELS_IN =
            Map.of("", 1.0, "px", 1.0, "pt", 96 / 72.0, "pc", 16.0, "mm", 96 / 25.4, "cm", 96 / 2.54, "in", 96.0);

    private boolean started;
    private double width;
    private double height;

    private SvgPictures() {}

    static PlanPicture check(byte[] content) {
        SvgPictures svg = new SvgPictures();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", svg);
            parser.parse(new ByteArrayInputStream(content), svg);
        } catch (SAXParseException e) {
            throw svg.started
                    ? new IllegalArgumentException(
                            "the plan is no picture that can be shown: its SVG is damaged on line " + e.getLineNumber())
                    : PlanPicture.noPicture();
        } catch (IOException e) {
            throw PlanPicture.noPicture();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a feature", e);
        }
        return new PlanPicture(ByteString.copyFrom(content), "svg", svg.width, svg.height);
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes attributes) {
        if (!started) {
            if (!name.equals("svg")) {
                throw PlanPicture.noPicture();
            }
            started = true;
        }
        if (RUNNING.contains(name.toLowerCase(Locale.ROOT))) {
            throw refused("a script", "<" + name + ">");
        }
        for (int i = 0; i < attributes.getLength(); i++) {
            checkAttribute(name, attributes.getLocalName(i).toLowerCase(Locale.ROOT), attributes.getValue(i));
        }
        if (width == 0) {
            measure(namespace, attributes);
        }
    }

    private static void checkAttribute(String element, String name, String text) {
        String value = BLANKS.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
        if (name.startsWith("on")
                || value.contains("javascript:")
                || (name.equals("attributename") && (value.startsWith("on") || value.endsWith("href")))) {
            throw refused("a script", name + " of <" + element + ">");
        }
        boolean link = element.equals("a") && value.matches("(?s)https?://.*");
        if ((name.equals("href") || name.equals("src"))
                && !link
                && !WITHIN_THE_FILE.matcher(value).matches()) {
            throw refused("a reference to another file", name + " of <" + element + ">");
        }
    }

    /** As a browser does it: the stated sides, and for one that is missing the view box's proportions. */
    private void measure(String namespace, Attributes root) {
        if (!namespace.equals(NAMESPACE)) {
            throw new IllegalArgumentException(
                    "the plan is no picture that can be shown: its <svg> lacks xmlns=\"" + NAMESPACE + "\"");
        }
        String[] box =
                Objects.requireNonNullElse(root.getValue("viewBox"), "").strip().split("[\\s,]+", -1);
        double across = box.length == 4 ? pixels(box[2]) : Double.NaN;
        double down = box.length == 4 ? pixels(box[3]) : Double.NaN;
        width = pixels(root.getValue("width"));
        height = pixels(root.getValue("height"));
        if (Double.isNaN(width)) {
            width = Double.isNaN(height) ? across : height * across / down;
        }
        if (Double.isNaN(height)) {
            height = width * down / across;
        }
        if (!(width > 0 && height > 0 && Double.isFinite(width * height))) {
            throw new IllegalArgumentException(
                    "the plan has no size: give its <svg> a width and a height, or a viewBox");
        }
    }

    /** NaN for a length that is absent or relative. */
    private static double pixels(@Nullable String length) {
        Matcher parts = LENGTH.matcher(length == null || length.length() > 40 ? "" : length.strip());
        return parts.matches()
                ? Double.parseDouble(parts.group(1)) * PIXELS_IN.getOrDefault(parts.group(2), 1.0)
                : Double.NaN;
    }

    @Override
    public void processingInstruction(String target, String data) {
        if (target.equalsIgnoreCase("xml-stylesheet")) {
            throw refused("a reference to another file", "xml-stylesheet");
        }
    }

    @Override
    public void internalEntityDecl(String name, String value) {
        throw refused("an XML entity", name);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
        throw refused("an XML entity", name);
    }

    @Override
    public InputSource resolveEntity(String name, String publicId, String base, String systemId) {
        return new InputSource(new StringReader(""));
    }

    private static IllegalArgumentException refused(String what, String where) {
        return new IllegalArgumentException("the plan is an SVG with " + what + " (" + Names.quote(where)
                + "), which is not allowed: save it as plain SVG or as PNG");
    }
}
