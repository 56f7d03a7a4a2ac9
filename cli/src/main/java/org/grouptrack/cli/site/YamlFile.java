package org.grouptrack.cli.site;

import java.io.StringReader;
import java.nio.file.Path;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML into values, within limits, and builds no object that the file names. */
final class YamlFile {
    /** Ten thousand calibrated cameras take about half of each of these two. */
    private static final int MAX_CHARS = 8 << 20;

    private static final int MAX_VALUES = 1_000_000;
    private static final int MAX_DEPTH = 20;

    private YamlFile() {}

    static YamlValue read(Path file) {
        return parse(file, TextFile.readAll(file, MAX_CHARS));
    }

    static YamlValue parse(Path file, String typed) {
        // Text copied from a web page has no-break spaces where YAML needs plain ones.
        String text = typed.replace('\u00A0', ' ');
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARS);
        options.setMergeOnCompose(true);
        // Aliases stay references and the readers go only a few levels deep, so they cannot blow up.
        options.setMaxAliasesForCollections(MAX_VALUES);
        try {
            checkSize(file, parser(text, options));
            Node root = new Composer(parser(text, options), new Resolver(), options).getSingleNode();
            if (root == null) {
                throw BadInputException.at(file, 1, "the file is empty; 'grouptrack init' writes one to start from");
            }
            return new YamlValue(file, "the file", root);
        } catch (MarkedYAMLException e) {
            // The library's full message quotes the line, which may hold a password.
            Mark mark = e.getProblemMark();
            String cause = "not valid YAML: " + e.getProblem().replaceAll("\\p{Cc}", "?");
            throw BadInputException.at(file, mark == null ? 1 : mark.getLine() + 1L, cause);
        } catch (YAMLException e) {
            throw BadInputException.in(file, "not valid YAML: " + e.getMessage());
        }
    }

    private static Parser parser(String text, LoaderOptions options) {
        return new ParserImpl(new StreamReader(new StringReader(text)), options);
    }

    /** A pass that keeps nothing, so that an oversized file is refused before it fills the heap. */
    private static void checkSize(Path file, Parser events) {
        int depth = 0;
        for (int values = 0; !events.checkEvent(Event.ID.StreamEnd); values++) {
            Event event = events.getEvent();
            depth += event.is(Event.ID.MappingStart) || event.is(Event.ID.SequenceStart) ? 1 : 0;
            depth -= event.is(Event.ID.MappingEnd) || event.is(Event.ID.SequenceEnd) ? 1 : 0;
            if (depth > MAX_DEPTH || values > MAX_VALUES) {
                throw BadInputException.at(
                        file,
                        event.getStartMark().getLine() + 1L,
                        depth > MAX_DEPTH
                                ? "the nesting is deeper than the limit of " + MAX_DEPTH + " levels"
                                : "the file has more than the limit of " + MAX_VALUES + " values");
            }
        }
    }
}
