package dev.thalweg.compiler.print;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Users' names and headers as LaTeX. Nothing in them is ever read as a command. */
final class LatexNames {
    private static final String SMALL_GREEK = "αβγδεζηθικλμνξπρστυφχψω";
    private static final List<String> GREEK = List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda"
                    + " mu nu xi pi rho sigma tau upsilon phi chi psi omega")
            .split(" ", -1));

    /** The other capitals look like Latin ones, and have no commands. */
    private static final String GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ";

    private static final String LOOKALIKES = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
    private static final String LATIN = "ABEZHIKMNOPTXo";
    private static final Pattern NUMBERED = Pattern.compile("(\\p{L}+)([0-9]+)");

    private LatexNames() {}

    /** A name in math mode. It ends in a letter or a brace, and has a subscript only inside braces. */
    static String symbol(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        String stem = numbered.matches() ? numbered.group(1) : name;
        String letter = stem.length() == 1 ? letter(stem.charAt(0)) : spelledOut(stem);
        if (letter.isEmpty()) {
            return text(name);
        }
        return numbered.matches() ? "{" + letter + "_{" + numbered.group(2) + "}}" : letter;
    }

    /** Any text, upright, in math mode. */
    static String text(String text) {
        StringBuilder escaped = new StringBuilder("\\text{");
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(point -> escaped.append(escape(point)));
        return escaped.append('}').toString();
    }

    private static String escape(int point) {
        return switch (point) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) point;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<', '>', '|' -> "$" + (char) point + "$";
            case '-', '`', '\'' -> "{" + (char) point + "}";
            default -> {
                String greek = point > 127 && Character.isBmpCodePoint(point) ? letter((char) point) : "";
                if (!greek.isEmpty()) {
                    yield "$" + greek + "$";
                }
                yield Character.isISOControl(point) ? " " : Character.toString(point);
            }
        };
    }

    /** Empty unless it is a Latin or Greek letter. */
    private static String letter(char given) {
        // The micro and ohm signs stand for the letters that they look like.
        char letter = given == '\u00B5' ? 'μ' : given == '\u2126' ? 'Ω' : given;
        if (letter < 128) {
            return Character.isLetter(letter) ? String.valueOf(letter) : "";
        }
        if (LOOKALIKES.indexOf(letter) >= 0) {
            return "\\mathrm{" + LATIN.charAt(LOOKALIKES.indexOf(letter)) + "}";
        }
        if (SMALL_GREEK.indexOf(letter) >= 0) {
            return "\\" + GREEK.get(SMALL_GREEK.indexOf(letter));
        }
        if (GREEK_CAPITALS.indexOf(letter) >= 0) {
            String small = GREEK.get(SMALL_GREEK.indexOf(Character.toLowerCase(letter)));
            return "\\" + Character.toUpperCase(small.charAt(0)) + small.substring(1);
        }
        return switch (letter) {
            case 'ς' -> "\\varsigma";
            case 'ϑ' -> "\\vartheta";
            case 'ϕ' -> "\\varphi";
            case 'ϵ' -> "\\varepsilon";
            case 'ℓ' -> "\\ell";
            default -> "";
        };
    }

    /** {@code lambda} or {@code Sigma} as its letter. A name {@code pi} stays a word, apart from the number. */
    private static String spelledOut(String word) {
        int at = GREEK.indexOf(word.substring(0, 1).toLowerCase(Locale.ROOT) + word.substring(1));
        boolean hasCommand = at >= 0
                && (Character.isLowerCase(word.charAt(0))
                        || GREEK_CAPITALS.indexOf(Character.toUpperCase(SMALL_GREEK.charAt(at))) >= 0);
        return hasCommand && !word.equals("pi") ? "\\" + word : "";
    }
}
