package org.grouptrack.service.access;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.access.Caller.Role;
import org.jspecify.annotations.Nullable;

/**
 * The bearer tokens that the service accepts. Only their SHA-256 digests are kept, and a presented token is compared
 * with all of them in constant time, so timing tells neither a prefix nor a length. No message repeats a token.
 */
final class Tokens {
    static final String READER_VARIABLE = "GROUPTRACK_TOKEN";
    static final String ADMIN_VARIABLE = "GROUPTRACK_ADMIN_TOKEN";

    private static final String SCHEME = "Bearer ";
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final Pattern TOKEN = Pattern.compile("[\\x20-\\x7e]{1,4096}");
    private static final String TOKEN_RULE = "must be 1 to 4,096 printable ASCII characters";

    private record Entry(byte[] digest, Caller caller) {}

    private final List<Entry> entries = new ArrayList<>();

    private Tokens() {}

    static Tokens load(Map<String, String> environment, Optional<Path> file) {
        Tokens tokens = new Tokens();
        tokens.addVariable(environment, READER_VARIABLE, Role.READER);
        tokens.addVariable(environment, ADMIN_VARIABLE, Role.ADMIN);
        file.ifPresent(tokens::addFile);
        return tokens;
    }

    /** An empty variable is most often a secret that failed to expand, which must not leave the service open. */
    private void addVariable(Map<String, String> environment, String name, Role role) {
        String token = environment.get(name);
        if (token == null) {
            return;
        }
        if (!TOKEN.matcher(token.strip()).matches()) {
            throw new BadInputException(name + " is set, so it " + TOKEN_RULE);
        }
        if (!add(token.strip(), new Caller(name, role))) {
            throw new BadInputException(name + " must differ from " + READER_VARIABLE);
        }
    }

    private void addFile(Path file) {
        int before = entries.size();
        List<String> lines = read(file).lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
                continue;
            }
            String[] words = lines.get(i).split("\\h+", -1);
            String role = words[0].toUpperCase(Locale.ROOT);
            if (words.length != 3 || !List.of("READER", "ADMIN").contains(role)) {
                throw BadInputException.at(file, i + 1L, "expected 'reader NAME TOKEN' or 'admin NAME TOKEN'");
            }
            if (!TOKEN.matcher(words[2]).matches()) {
                throw BadInputException.at(file, i + 1L, "a token " + TOKEN_RULE);
            }
            if (!add(words[2], new Caller(words[1], Role.valueOf(role)))) {
                throw BadInputException.at(file, i + 1L, "this token already belongs to another caller");
            }
        }
        if (entries.size() == before) {
            throw BadInputException.in(file, "the file holds no token");
        }
    }

    private static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw BadInputException.in(file, "the token file is larger than the limit of 1 MiB");
            }
            boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
            String text = new String(bytes, wide ? UTF_16 : UTF_8);
            if (text.indexOf('\0') >= 0) {
                throw BadInputException.in(file, "the token file must be saved as UTF-8 text");
            }
            return text.replace("\uFEFF", "");
        } catch (IOException e) {
            throw BadInputException.in(file, "the token file cannot be read: " + FileFaults.describe(e));
        }
    }

    /** Adds a token, unless it is taken. */
    boolean add(String token, Caller caller) {
        return callerOf(SCHEME + token).isEmpty() && entries.add(new Entry(digest(token), caller));
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The owner of the token in an Authorization header. */
    Optional<Caller> callerOf(@Nullable String authorization) {
        if (authorization == null || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Optional.empty();
        }
        byte[] presented = digest(authorization.substring(SCHEME.length()).strip());
        Caller found = null;
        for (Entry entry : entries) {
            if (MessageDigest.isEqual(entry.digest(), presented)) {
                found = entry.caller();
            }
        }
        return Optional.ofNullable(found);
    }

    private static byte[] digest(String token) {
        return Hashing.sha256().hashString(token, UTF_8).asBytes();
    }
}
